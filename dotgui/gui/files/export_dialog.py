"""The dialog that chooses an export's format, and says what that would leave out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PyQt6.QtWidgets import QCheckBox, QPlainTextEdit

from dotgui.corpus import Corpus, Status
from dotgui.corpus.sentences import lacks_trees
from dotgui.formats import Format, losses
from dotgui.formats.registry import writable_formats
from dotgui.formats.saving import accepted, output_texts
from dotgui.gui.dialogs import show_error
from dotgui.gui.widgets.edit_dialog import EditDialog
from dotgui.gui.workbench import Workbench
from dotgui.gui.worker import Worker
from dotgui.progress import Progress

_TOPIC = "export"
_RULE_LIST = Format(
    name="rules",
    title="The grammar as a rule list",
    extensions=(".txt",),
    files=1,
    recognises=lambda text: False,
    losses=lambda corpus: ["the pairs themselves: a rule list is for reading, not for opening"],
)
"""Not in the registry, since the formats know nothing of the grammar."""


@dataclass(frozen=True, slots=True)
class Export:
    format: Format
    links: Format | None
    """Of a third file, beside two treebanks."""
    accepted_only: bool

    @property
    def files(self) -> dict[str, tuple[str, ...]]:
        """The extensions of each file to ask for, by what it holds."""
        parts = ("source", "target") if self.format.files > 1 else (self.format.name,)
        files = dict.fromkeys(parts, self.format.extensions)
        return files | {"links": self.links.extensions} if self.links else files

    def texts(self, corpus: Corpus, paths: Sequence[Path]) -> Mapping[Path, str]:
        """The text of every file to write. Raises FormatError if there is none."""
        only = self.accepted_only
        if self.format is not _RULE_LIST:
            return output_texts(corpus, *paths, format=self.format.name, accepted_only=only)
        # Imported here, so that the window is up before the grammar's libraries have loaded.
        from dotgui.model.rule_text import rule_list

        return {paths[0]: rule_list(accepted(corpus) if only else corpus)}


class ExportDialog(EditDialog):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.shell, "Export", width=560)
        self.ok.setText("&Export…")
        self.message.hide()
        # A worker of its own, since the window's may be learning for minutes.
        self._worker, self._corpus = Worker(self), bench.session.corpus
        self._formats = [*writable_formats().values(), _RULE_LIST]
        self._link_formats = [None, *(entry for entry in self._formats if entry.links)]
        self.format = self.choice("&Format", list(map(_caption, self._formats)))
        usual = writable_formats()["table" if lacks_trees(self._corpus) else "treealigner"]
        self.format.setCurrentIndex(self._formats.index(usual))
        self.links = self.choice("&Links file", list(map(_caption, self._link_formats)))
        count = sum(pair.status is Status.ACCEPTED for pair in self._corpus)
        self.accepted_only = QCheckBox(f"&Accepted only ({count:,} of {len(self._corpus):,})")
        self.accepted_only.setEnabled(bool(count))
        self.form.addRow("Pairs", self.accepted_only)
        self.losses = QPlainTextEdit()
        self.losses.setReadOnly(True)
        self.form.addRow("Left out", self.losses)
        self.format.currentIndexChanged.connect(self._weigh)
        self.links.currentIndexChanged.connect(self._weigh)
        self.accepted_only.toggled.connect(self._weigh)
        self.finished.connect(self._worker.stop)
        self._worker.failed.connect(partial(show_error, self))
        self._weigh()

    @property
    def export(self) -> Export:
        chosen = self._formats[self.format.currentIndex()]
        links = self._link_formats[self.links.currentIndex()] if chosen.takes_links else None
        return Export(chosen, links, self.accepted_only.isChecked())

    def _weigh(self) -> None:
        self.links.setEnabled(self.export.format.takes_links)
        self.ok.setEnabled(False)
        self.losses.setPlainText("Checking…")
        job = partial(_losses, self._corpus, self.export)
        self._worker.submit(_TOPIC, "Checking the export", job, self._show)

    def _show(self, lost: list[str]) -> None:
        self.losses.setPlainText("\n".join(f"• {loss}" for loss in lost) or "Nothing.")
        self.ok.setEnabled(True)
        self.ok.setDefault(True)


def _caption(entry: Format | None) -> str:
    return f"{entry.title} ({entry.extensions[0]})" if entry else "None"


def _losses(corpus: Corpus, export: Export, progress: Progress) -> list[str]:
    if export.format is _RULE_LIST:
        return _RULE_LIST.losses(corpus)
    names = [part + extensions[0] for part, extensions in export.files.items()]
    return losses(corpus, *names, format=export.format.name, accepted_only=export.accepted_only)
