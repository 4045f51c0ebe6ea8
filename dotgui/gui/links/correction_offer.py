"""After a correction, offers to make it in the other pairs that have the same configuration."""

from collections.abc import Sequence
from functools import partial

from PyQt6.QtWidgets import QToolButton

from dotgui.corpus import Corpus
from dotgui.corpus.link_edits import displace_suggestions, newly_decided
from dotgui.corpus.proposals import Correction, Proposal, apply_proposals
from dotgui.gui.document import Edit
from dotgui.gui.links.correction_preview import CorrectionPreview
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress

_TOPIC = "same correction"


class CorrectionOffer(QToolButton):
    """It stands until the next correction, or until its own is undone."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._proposals: list[Proposal] = []
        self._cause: Edit | None = None
        self._preview: CorrectionPreview | None = None
        self._action = bench.view.bind(
            bench.shell.add_action("Links/repeat", "Same Correction Elsewhere…", self._open, ["S"])
        )
        self.clicked.connect(self._open)
        bench.session.opened.connect(self._withdraw)
        bench.session.edited.connect(self._check)
        self._offer([])

    def seek(self, correction: Correction) -> None:
        self._withdraw()
        session = self._bench.session
        self._cause = session.document.done[-1]
        job = partial(_find, session.corpus, correction)
        self._bench.worker.submit(_TOPIC, "Looking for similar pairs", job, self._offer)

    def _offer(self, proposals: Sequence[Proposal]) -> None:
        """Offer those of `proposals` whose pairs have not been edited since they were made."""
        pairs = {pair.id: pair for pair in self._bench.session.corpus} if proposals else {}
        self._proposals = [p for p in proposals if pairs.get(p.before.id) is p.before]
        count = len(self._proposals)
        self.setText(f"Same correction in {counted(count, 'other pair')}… (S)")
        self.setVisible(bool(count))
        self._action.setEnabled(bool(count))
        if self._preview and count < len(self._preview.proposals):
            self._preview.close()

    def _check(self) -> None:
        if any(edit is self._cause for edit in self._bench.session.document.done):
            self._offer(self._proposals)
        elif self._cause:
            self._withdraw()

    def _withdraw(self) -> None:
        self._bench.worker.cancel(_TOPIC)
        self._cause = None
        self._offer([])

    def _open(self) -> None:
        if self._preview is None:
            corpus = self._bench.session.corpus
            self._preview = CorrectionPreview(self._bench.shell, corpus, self._proposals)
            self._preview.finished.connect(self._finish)
        self._preview.show()
        self._preview.activateWindow()

    def _finish(self, accepted: int) -> None:
        preview, self._preview = self._preview, None
        if preview is None:
            return
        preview.deleteLater()
        self._bench.view.activateWindow()
        self._bench.view.setFocus()
        if accepted:
            session = self._bench.session
            self._withdraw()
            session.edit("Same Correction", apply_proposals(session.corpus, preview.ticked()))


def _find(corpus: Corpus, correction: Correction, progress: Progress) -> list[Proposal]:
    # Imported here, so that the window is up before the linkers' libraries have loaded.
    from dotgui.linking.propagation import propose

    proposals = propose(corpus, correction, progress)
    if correction.keeps:
        return proposals
    return [
        Proposal(p.before, displace_suggestions(p.after, newly_decided(p.before, p.after)))
        for p in proposals
    ]
