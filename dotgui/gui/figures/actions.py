"""Saves or copies the current pair, or the chosen candidate's derivation, as a figure."""

from collections.abc import Callable
from functools import cached_property, partial

from PyQt6.QtGui import QGuiApplication
from PyQt6.QtWidgets import QMenu

from dotgui.drawing.figures.figure import Figure
from dotgui.drawing.pair_layout import Framing
from dotgui.formats import FormatError
from dotgui.gui import dialogs
from dotgui.gui.figures.rendering import EXTENSIONS, FigurePress
from dotgui.gui.workbench import Workbench

Maker = Callable[[], Figure]


def install(bench: Workbench) -> None:
    shell, figures = bench.shell, Figures(bench)
    pair = shell.add_submenu("File/figures", "Figure of the &Pair")
    derivation = shell.add_submenu("File/figures", "Figure of the &Derivation")
    figures.fill(pair, "pair", figures.of_pair, "Ctrl+Shift+E", "Ctrl+Shift+C")
    figures.fill(derivation, "derivation", figures.of_derivation)

    def enable() -> None:
        for menu, subject in ((pair, bench.session.pair), (derivation, bench.trial.derivation)):
            menu.setEnabled(subject is not None)
            for action in menu.actions():
                action.setEnabled(subject is not None)

    bench.session.pair_changed.connect(enable)
    bench.trial.derivation_changed.connect(enable)
    enable()


class Figures:
    def __init__(self, bench: Workbench) -> None:
        self._bench = bench

    @cached_property
    def _press(self) -> FigurePress:
        return FigurePress()

    def fill(
        self, menu: QMenu, subject: str, make: Maker, save_key: str = "", copy_key: str = ""
    ) -> None:
        entries = (
            ("&Save As…", partial(self._save, subject, make), save_key),
            ("&Copy as Image", partial(self._copy, make, "an image"), copy_key),
            ("Copy as S&VG", partial(self._copy, make, "SVG"), ""),
            ("Copy as &LaTeX", partial(self._copy, make, "LaTeX"), ""),
        )
        for text, run, key in entries:
            if action := menu.addAction(text, run):
                action.setObjectName(f"{subject} figure: {text.replace('&', '').rstrip('…')}")
                action.setShortcut(key)

    def of_pair(self) -> Figure:
        """The pair as it is arranged and folded on the screen."""
        view = self._bench.view
        assert view.pair and view.pair_layout
        folded = frozenset(drawn.band.ends for drawn in view.pair_layout.bands if drawn.folded)
        return self._press.pair(view.pair, Framing(folded, arrangement=view.arrangement))

    def of_derivation(self) -> Figure:
        derivation = self._bench.trial.derivation
        assert derivation
        return self._press.derivation(derivation, self._bench.view.arrangement)

    def _save(self, subject: str, make: Maker) -> None:
        shell, session = self._bench.shell, self._bench.session
        # Made first, as the worker may bring another derivation while the dialog is open.
        figure = make()
        name = f"pair-{session.index + 1}" if subject == "pair" else subject
        title = f"Save the Figure as {', '.join(EXTENSIONS[:-1])} or {EXTENSIONS[-1]}"
        suggestion = session.document.folder / f"{name}{EXTENSIONS[0]}"
        if path := dialogs.file_to_write(shell, title, suggestion, EXTENSIONS):
            try:
                self._press.save(figure, path)
            except FormatError as error:
                dialogs.show_error(shell, error)
            else:
                shell.say(f"Wrote {path}")

    def _copy(self, make: Maker, kind: str) -> None:
        if clipboard := QGuiApplication.clipboard():
            writers = {"SVG": self._press.svg, "LaTeX": self._press.latex}
            if kind in writers:
                clipboard.setText(writers[kind](make()))
            else:
                clipboard.setImage(self._press.image(make()))
            self._bench.shell.say(f"Copied the figure as {kind}")
