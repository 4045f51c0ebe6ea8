"""The choices for an evaluation."""

from pathlib import Path

from PyQt6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QSpinBox, QWidget

from dotgui.evaluation.protocol import Protocol
from dotgui.gui import dialogs
from dotgui.gui.evaluation.run import Request
from dotgui.gui.session import Session
from dotgui.gui.widgets.plain_text import direction_text, plain_label

_FOLDS, _ONE_FILE, _TWO_FILES = range(3)


class Form(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._test_files: tuple[Path, ...] = ()
        self.split = _choice("Test on", "Cross-validate", "Test file…", "Two test treebanks…")
        self.folds = QSpinBox()
        self.folds.setAccessibleName("Folds")
        self.folds.setRange(2, 9999)
        self.folds.setValue(Protocol.folds)
        self.folds.setSuffix(" folds")
        self.files = plain_label()
        self.direction = _choice("Direction", "", "")
        self.input = _choice("Input", "From sentences", "From trees")
        self.known_words = QCheckBox("Test words known")
        self.known_words.setToolTip("Add the test pairs’ words and tags to the lexicon")
        self.curve = QCheckBox("Learning curve")
        self.curve.setToolTip("Go on to learn from an eighth, a quarter and half of the pairs")
        self.curve.setChecked(True)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        rows = (
            (self.split, self.folds),
            (self.direction, self.input),
            (self.known_words, self.curve),
        )
        for row, widgets in enumerate(rows):
            for column, widget in enumerate(widgets):
                grid.addWidget(widget, row, column)
        grid.addWidget(self.files, 0, 1)
        grid.setColumnStretch(0, 3)
        grid.setColumnStretch(1, 2)
        self.split.activated.connect(self._choose_split)
        session.opened.connect(self._reset)
        self._reset()

    def request(self) -> Request:
        protocol = Protocol(
            folds=self.folds.value(),
            reverse=self.direction.currentIndex() == 1,
            trees=self.input.currentIndex() == 1,
            known_words=self.known_words.isChecked(),
        )
        files = tuple(map(str, self._test_files))
        return Request(self._session.corpus, protocol, files, self.curve.isChecked())

    def _reset(self) -> None:
        corpus = self._session.corpus
        source, target = corpus.source_name, corpus.target_name
        self.direction.setItemText(0, direction_text(source, target))
        self.direction.setItemText(1, direction_text(target, source))
        self._use(())

    def _choose_split(self, choice: int) -> None:
        titles = {
            _FOLDS: [],
            _ONE_FILE: ["Open the Test Pairs"],
            _TWO_FILES: [
                "Open the Source Test Trees (1 of 2)",
                "Open the Target Test Trees (2 of 2)",
            ],
        }
        files: list[Path] = []
        for title in titles[choice]:
            folder = files[0].parent if files else self._session.document.folder
            if not (path := dialogs.file_to_open(self, title, folder)):
                self._use(self._test_files)
                return
            files.append(path)
        self._use(tuple(files))

    def _use(self, files: tuple[Path, ...]) -> None:
        self._test_files = files
        self.split.setCurrentIndex((_FOLDS, _ONE_FILE, _TWO_FILES)[len(files)])
        self.files.setText(" + ".join(path.name for path in files))
        self.files.setVisible(bool(files))
        self.folds.setVisible(not files)


def _choice(name: str, *items: str) -> QComboBox:
    box = QComboBox()
    box.setAccessibleName(name)
    box.addItems(items)
    return box
