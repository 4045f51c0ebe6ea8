"""Switches the cache of trained models on and off, and clears it."""

from dotgui.cache import folder
from dotgui.gui.workbench import Workbench

_KEY = "cache"


def install(bench: Workbench) -> None:
    shell = bench.shell

    def choose() -> None:
        folder.switch(keeping.isChecked())
        bench.memory.keep(_KEY, keeping.isChecked())
        # The environment may hold the cache off, whatever is chosen here.
        keeping.setChecked(folder.is_on())
        shell.say(folder.summary())

    def clear() -> None:
        folder.clear()
        shell.say(folder.summary())

    if bench.memory.recall(_KEY) is False:
        folder.switch(False)
    keeping = shell.add_action("Transform/cache", "Keep Trained Models", choose)
    keeping.setCheckable(True)
    keeping.setChecked(folder.is_on())
    shell.add_action("Transform/cache", "Clear Kept Models", clear)
