"""Opens the figure dialog, or copies the pair as that dialog would."""

from functools import cache

from PyQt6 import sip

from dotgui.gui.figures.dialog import FigureDialog
from dotgui.gui.figures.rendering import FigurePress
from dotgui.gui.workbench import Workbench


def install(bench: Workbench) -> None:
    press, add = cache(FigurePress), bench.shell.add_action

    def copy() -> None:
        dialog = FigureDialog(bench, press())
        dialog.copy("an image")
        sip.delete(dialog)

    actions = (
        add(
            "File/figures",
            "Fi&gure…",
            lambda: FigureDialog(bench, press()).open(),
            ["Ctrl+Shift+E"],
        ),
        add("File/figures", "&Copy Figure", copy, ["Ctrl+Shift+C"]),
    )

    def enable() -> None:
        for action in actions:
            action.setEnabled(bench.view.pair_layout is not None)

    bench.view.spot_changed.connect(enable)
    enable()
