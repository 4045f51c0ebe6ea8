"""Opens the manual in a window of its own."""

from functools import cache

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QWidget

from dotgui.gui.workbench import Workbench
from dotgui.resources import shipped_folder


def install(bench: Workbench) -> None:
    shell = bench.shell

    @cache
    def window() -> QWidget:
        # Imported here, so that the start does not wait for the Markdown parser.
        from dotgui.gui.manual.browser import ManualBrowser

        browser = ManualBrowser(shipped_folder("docs"))
        shell.closed.connect(browser.close)
        shell.destroyed.connect(browser.deleteLater)
        return browser

    def show() -> None:
        browser = window()
        browser.setWindowState(browser.windowState() & ~Qt.WindowState.WindowMinimized)
        browser.show()
        browser.raise_()
        browser.activateWindow()

    shell.add_action("Help/manual", "&Manual", show, ["F1"])
