"""Shows that some pairs could not be read, and lets the user mend their text."""

from functools import partial

from PyQt6.QtCore import QSignalBlocker
from PyQt6.QtGui import QFontDatabase
from PyQt6.QtWidgets import QHBoxLayout, QPlainTextEdit, QToolButton, QVBoxLayout, QWidget

from dotgui.corpus import Corpus, Pair
from dotgui.corpus.proposals import Proposal, apply_proposals
from dotgui.formats import FormatError, repair
from dotgui.gui.widgets.edit_dialog import EditDialog
from dotgui.gui.widgets.plain_text import exact_text, plain_label
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress

_REPAIR = "Repair Pair"
_PARTS = ("Source", "Target", "Links")


def install(bench: Workbench) -> None:
    shell, session = bench.shell, bench.session
    action = shell.add_action("Pair/repair", "Repair &Damaged Pairs…", partial(_repair, bench))
    reminder = QToolButton()
    reminder.clicked.connect(action.trigger)
    shell.status_bar.addPermanentWidget(reminder)

    def show_state() -> None:
        damaged = len(session.corpus.damaged)
        action.setEnabled(bool(damaged))
        reminder.setText(f"Repair {counted(damaged, 'damaged pair')}…")
        reminder.setVisible(bool(damaged))

    session.state_changed.connect(show_state)
    show_state()


def _repair(bench: Workbench) -> None:
    session = bench.session
    dialog = RepairDialog(bench.shell, session.corpus)

    def accept() -> None:
        # The worker may have changed the corpus while the dialog was open.
        corpus = dialog.repaired(session.corpus)
        known = {pair.id for pair in session.corpus}
        new = next((index for index, pair in enumerate(corpus) if pair.id not in known), None)
        session.edit(_REPAIR, corpus, new)
        if new is not None:
            _link(bench, corpus[new])

    dialog.accepted.connect(accept)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()


def _link(bench: Workbench, pair: Pair) -> None:
    """Give the repaired `pair` the links that opening would have, in the repair's undo step."""
    session = bench.session
    document, repaired = session.document, session.corpus

    def job(progress: Progress) -> list[Proposal]:
        # Imported here, so that the window is up before the linkers' libraries have loaded.
        from dotgui.linking.implicit import saved_linker
        from dotgui.linking.methods import is_unlinked, link_pair

        if not is_unlinked(pair):
            return []
        return [Proposal(pair, link_pair(pair, saved_linker(repaired, progress)))]

    def take(proposals: list[Proposal]) -> None:
        linked = apply_proposals(session.corpus, proposals)
        # An edit now would forfeit what the user can still redo.
        if session.document is not document or document.undone or linked == session.corpus:
            return
        if session.corpus is repaired:
            session.amend(_REPAIR, linked)
        else:
            session.edit("Link Repaired Pair", linked)

    bench.worker.submit(f"link {pair.id}", "Linking the repaired pair", job, take, urgent=True)


class RepairDialog(EditDialog):
    def __init__(self, parent: QWidget, corpus: Corpus) -> None:
        super().__init__(parent, "Repair Damaged Pairs", width=640)
        self.resize(940, 520)
        self.ok.setText("&Repair")
        self._corpus = corpus
        self._drafts = [list(damaged.texts) for damaged in corpus.damaged]
        self._index = 0
        names = [f"{damaged.position + 1}: {damaged.cause}"[:100] for damaged in corpus.damaged]
        self.chooser = self.choice("&Pair", names)
        self._place = plain_label(wrap=True)
        self.form.addRow("Found in", self._place)
        self.editors = [QPlainTextEdit() for _ in _PARTS]
        self._titles = [plain_label(part) for part in _PARTS]
        self._parts = [QWidget() for _ in _PARTS]
        row = QHBoxLayout()
        for part, title, editor in zip(self._parts, self._titles, self.editors, strict=True):
            editor.setAccessibleName(title.text())
            editor.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
            editor.textChanged.connect(self._keep_draft)
            column = QVBoxLayout(part)
            column.setContentsMargins(0, 0, 0, 0)
            column.addWidget(title)
            column.addWidget(editor)
            row.addWidget(part, 1)
        self.column.insertLayout(1, row, 1)
        self.chooser.currentIndexChanged.connect(self._show)
        self._trial = self._verdict
        self._show(0)
        self.editors[0].setFocus()

    def repaired(self, corpus: Corpus) -> Corpus:
        try:
            return repair(corpus, self._index, tuple(self._drafts[self._index]))
        except FormatError as error:
            raise ValueError("\n".join(str(error).splitlines()[:4])) from error

    def _verdict(self) -> str:
        self.repaired(self._corpus)
        return "The pair can be read now."

    def _show(self, index: int) -> None:
        self._index = index
        damaged, texts = self._corpus.damaged[index], self._drafts[index]
        self._place.setText(damaged.file + (f", line {damaged.line}" if damaged.line else ""))
        self._titles[0].setText(_PARTS[0] if len(texts) > 1 else "Text")
        for number, editor in enumerate(self.editors):
            self._parts[number].setVisible(number < len(texts))
            with QSignalBlocker(editor):
                editor.setPlainText(texts[number] if number < len(texts) else "")
        self.check()

    def _keep_draft(self) -> None:
        draft = self._drafts[self._index]
        draft[:] = map(exact_text, self.editors[: len(draft)])
        self.check()
