"""The choice between the system's colours, light and dark."""

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QActionGroup, QColor, QPalette
from PyQt6.QtWidgets import QApplication

from dotgui.drawing.palette import DARK, LIGHT, Palette
from dotgui.gui.workbench import Workbench

_THEMES = {"System": None, "Light": LIGHT, "Dark": DARK}


def install(bench: Workbench) -> None:
    menu, group = bench.shell.add_submenu("View/theme", "&Theme"), QActionGroup(bench.shell)

    def choose(name: str) -> None:
        bench.memory.keep("theme", name)
        _apply(_THEMES[name])

    for name in _THEMES:
        if action := group.addAction(f"&{name}"):
            action.setObjectName(f"{name} Theme")
            action.setCheckable(True)
            action.setChecked(name == "System")
            action.triggered.connect(lambda _, name=name: choose(name))
            menu.addAction(action)
            if name != "System" and bench.memory.recall("theme") == name:
                action.trigger()


def _apply(colours: Palette | None) -> None:
    hints = QApplication.styleHints()
    # Native styles follow the scheme, which Qt 6.8 can set, and the others follow the palette.
    if hints and hasattr(hints, "setColorScheme"):
        scheme = Qt.ColorScheme
        wanted = scheme.Dark if colours and colours.dark else scheme.Light
        hints.setColorScheme(wanted if colours else scheme.Unknown)
    QApplication.setPalette(_widget_palette(colours) if colours else QPalette())


def _widget_palette(colours: Palette) -> QPalette:
    def shade(share: float) -> QColor:
        return QColor(*colours.paper.towards(colours.ink, share))

    role, palette = QPalette.ColorRole, QPalette(shade(0.09), shade(0.06))
    inks = role.Text, role.WindowText, role.ButtonText, role.ToolTipText
    shares = {role.Base: 0, role.AlternateBase: 0.035, role.ToolTipBase: 0.03}
    for part, share in {**shares, role.PlaceholderText: 0.55, **dict.fromkeys(inks, 1)}.items():
        palette.setColor(part, shade(share))
    for part in inks:
        palette.setColor(QPalette.ColorGroup.Disabled, part, shade(0.42))
    palette.setColor(role.Highlight, QColor(*colours.highlight))
    palette.setColor(role.HighlightedText, QColor("white"))
    palette.setColor(role.Link, QColor(*colours.link(0)))
    return palette
