"""An editable list of the files and folders that hold monolingual treebanks."""

import os
from collections.abc import Sequence
from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QFileDialog, QGridLayout, QListWidget, QPushButton, QWidget


class TreebankList(QWidget):
    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.paths: tuple[str, ...] = ()
        self._folder = folder
        self.list = QListWidget()
        self.list.setAccessibleName("Background treebanks")
        self.list.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.add_files = QPushButton("Add Files…")
        self.add_folder = QPushButton("Add Folder…")
        self.remove = QPushButton("Remove")
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(self.list, 0, 0, 3, 1)
        for row, button in enumerate((self.add_files, self.add_folder, self.remove)):
            button.setAutoDefault(False)
            grid.addWidget(button, row, 1)
        self.list.setMaximumHeight(4 * self.remove.sizeHint().height())
        self.add_files.clicked.connect(lambda: self._add(QFileDialog.FileMode.ExistingFiles))
        self.add_folder.clicked.connect(lambda: self._add(QFileDialog.FileMode.Directory))
        self.remove.clicked.connect(self._remove)
        self.list.currentRowChanged.connect(lambda row: self.remove.setEnabled(row >= 0))

    def show_paths(self, paths: Sequence[str]) -> None:
        self.paths = tuple(dict.fromkeys(paths))
        self.list.clear()
        # Path.exists raises on a name that the system refuses.
        found = map(os.path.exists, self.paths)
        for path, exists in zip(self.paths, found, strict=True):
            self.list.addItem(path if exists else f"Missing: {path}")
        self.remove.setEnabled(False)

    def _add(self, mode: QFileDialog.FileMode) -> None:
        dialog = QFileDialog(self, "Add Background Treebank", str(self._folder))
        dialog.setFileMode(mode)
        if dialog.exec():
            self.show_paths([*self.paths, *(str(Path(name)) for name in dialog.selectedFiles())])
        dialog.deleteLater()

    def _remove(self) -> None:
        row = self.list.currentRow()
        self.show_paths(self.paths[:row] + self.paths[row + 1 :])
