"""A window, and a user who works it with real clicks and keys."""

import threading
from contextlib import contextmanager

import pytest
from PyQt6.QtCore import QPoint, Qt, QTimer
from PyQt6.QtGui import QAction
from PyQt6.QtWidgets import (
    QApplication,
    QFileDialog,
    QGraphicsSimpleTextItem,
    QLineEdit,
    QMessageBox,
    QProgressDialog,
    QPushButton,
)

from dotgui.corpus import Corpus, Side
from dotgui.drawing.pair_layout import Place
from dotgui.formats import save
from dotgui.formats.penn.brackets import parse_pair
from dotgui.gui.files.import_dialog import ImportDialog
from dotgui.gui.files.opening import open_files
from dotgui.gui.transform.try_panel import TryPanel
from dotgui.gui.window import build_window

PATIENCE_MS = 300_000
"""Only a guard against hanging: the first parse compiles the kernels."""


class User:
    def __init__(self, qtbot, bench):
        self.qtbot, self.bench = qtbot, bench
        self.shell, self.view = bench.shell, bench.view
        self.try_panel = self.panel(TryPanel)

    def panel(self, kind):
        return self.shell.findChild(kind)

    def wait(self):
        self.qtbot.waitUntil(lambda: not self.bench.worker.busy, timeout=PATIENCE_MS)
        QApplication.processEvents()

    def open(self, *files):
        open_files(self.bench, [str(file) for file in files])
        self.wait()

    def action(self, name):
        return self.shell.findChild(QAction, name)

    def choose(self, name):
        """Click an action's button on the toolbar, or else pick it as from its menu."""
        action = self.action(name)
        assert action.isEnabled()
        if button := self.shell.toolbar.widgetForAction(action):
            self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
        else:
            action.trigger()

    def press(self, key, modifier=Qt.KeyboardModifier.NoModifier):
        self.shell.activateWindow()
        self.qtbot.waitUntil(self.shell.isActiveWindow)
        self.qtbot.keyClick(self.shell.focusWidget(), key, modifier)

    def place(self, side, name):
        """The first node of the current pair with this word or label."""
        nodes = self.view.pair.tree(Side(side)).nodes.values()
        node = next(node for node in nodes if name in (node.label, getattr(node, "form", None)))
        return Place(Side(side), node.id)

    def node(self, side, name):
        """Where that node is on the screen."""
        return self.view.mapFromScene(*self.view.pair_layout.box(self.place(side, name)).centre)

    def ends(self, source, target):
        return self.place("source", source).node, self.place("target", target).node

    def link(self, source, target):
        """Where the middle of a link is on the screen."""
        route = self.view.pair_layout.links[self.ends(source, target)].route
        return self.view.mapFromScene(*route.middle)

    def click(self, position, held=Qt.KeyboardModifier.NoModifier):
        assert self.view.viewport().rect().contains(position)
        self.qtbot.mouseClick(self.view.viewport(), Qt.MouseButton.LeftButton, held, position)

    def drag(self, shift):
        start, viewport = QPoint(300, 150), self.view.viewport()
        self.qtbot.mousePress(viewport, Qt.MouseButton.LeftButton, pos=start)
        self.qtbot.mouseMove(viewport, start + shift)
        self.qtbot.mouseRelease(viewport, Qt.MouseButton.LeftButton, pos=start + shift)

    def type_sentence(self, text):
        field = self.try_panel.field
        field.selectAll()
        self.qtbot.keyClicks(field, text)
        self.qtbot.keyClick(field, Qt.Key.Key_Return)

    def candidates(self):
        self.wait()
        table = self.try_panel.table
        return [table.item(row, 0).text() for row in range(table.rowCount())]

    def drawn_text(self, view=None):
        items = (view or self.view).items()
        return {item.text() for item in items if isinstance(item, QGraphicsSimpleTextItem)}

    @contextmanager
    def answering(self, *answers, over=None):
        """Answer dialogs in turn, with a button or a path. Yields the messages that were shown.

        The dialog that they open `over` is left alone.
        """
        waiting, messages = list(answers), []

        def answer():
            dialog = QApplication.activeModalWidget()
            if isinstance(dialog, QProgressDialog | ImportDialog) or dialog is over:
                return
            if isinstance(dialog, QMessageBox):
                assert dialog.textFormat() == Qt.TextFormat.PlainText
                messages.append(dialog.text())
            if dialog and not waiting:
                dialog.reject()
                pytest.fail(f"an unexpected dialog; messages so far: {messages}")
            elif isinstance(dialog, QFileDialog):
                field = dialog.findChild(QLineEdit, "fileNameEdit")
                field.setText(str(waiting.pop(0)))
                # Until the dialog has become the active window, Enter is the main window's key.
                ok = next(b for b in dialog.findChildren(QPushButton) if b.isDefault())
                self.qtbot.mouseClick(ok, Qt.MouseButton.LeftButton)
            elif dialog:
                self.qtbot.mouseClick(dialog.button(waiting.pop(0)), Qt.MouseButton.LeftButton)

        timer = QTimer()
        timer.timeout.connect(answer)
        timer.start(10)
        try:
            yield messages
            self.qtbot.waitUntil(lambda: not waiting, timeout=PATIENCE_MS)
            self.wait()
        finally:
            timer.stop()


@pytest.fixture
def data_folder():
    """Tests of the journal and the locks put a folder in its place."""
    return


@pytest.fixture
def user(qtbot, data_folder):
    threads = set(threading.enumerate())
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    bench = build_window(data_folder=data_folder)
    qtbot.addWidget(bench.shell, before_close_func=lambda shell: stop())

    def stop():
        bench.worker.stop()
        bench.shell.close_guards.clear()

    bench.shell.resize(1400, 900)
    with qtbot.waitExposed(bench.shell):
        bench.shell.show()
    yield User(qtbot, bench)
    assert set(threading.enumerate()) <= threads, "a thread was left running"


@pytest.fixture
def corpus_file(tmp_path):
    """Writes pairs in linked brackets to a file that asks for the plain model."""

    def write(*texts):
        pairs = tuple(parse_pair(*text, str(number)) for number, text in enumerate(texts, 1))
        path = tmp_path / "pairs.dotgui"
        save(Corpus(pairs, "English", "French", {"plain": True}), path)
        return path

    return write


@pytest.fixture
def mislinked(corpus_file):
    """The first pair's names are linked by position, though French swaps them."""
    return corpus_file(
        (
            "(S@1 (NP@2 John) (VP (V misses) (NP@3 Mary)))",
            "(S@1 (NP@2 Mary) (VP (V manque) (PP (P à) (NP@3 John))))",
        ),
        (
            "(S@1 (NP@2 Anne) (VP (V sees) (NP@3 Paul)))",
            "(S@1 (NP@2 Anne) (VP (V voit) (NP@3 Paul)))",
        ),
    )
