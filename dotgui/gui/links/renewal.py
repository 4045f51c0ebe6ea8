"""After an acceptance, renews the automatic links of the next unreviewed pair."""

from functools import partial

from PyQt6.QtCore import QObject

from dotgui.corpus import Corpus, Pair, Status
from dotgui.corpus.link_edits import suggestions
from dotgui.corpus.proposals import Proposal
from dotgui.gui.document import Edit
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench
from dotgui.linking import LinkerData
from dotgui.linking.cache import Trainer
from dotgui.linking.existing_links import lacks_phrase_links
from dotgui.linking.implicit import saved_choice
from dotgui.linking.settings import LinkSettings
from dotgui.linking.suggestions import suggest_links
from dotgui.progress import Progress

_TOPIC = "renew links"


class LinkRenewal(QObject):
    """The renewal joins the acceptance's undo step, so that one Undo still takes that back."""

    def __init__(self, bench: Workbench, trainer: Trainer) -> None:
        QObject.__init__(self, bench.shell)
        self._bench, self._trainer = bench, trainer
        self._acceptance: Edit | None = None
        """The one that no renewal has followed yet."""
        self._awaited: Pair | None = None
        self._renewed: Corpus | None = None
        """What the last renewal made."""
        bench.session.opened.connect(self._drop)
        bench.session.edited.connect(self._note_edit)
        bench.session.pair_changed.connect(self._arrive)
        bench.worker.interrupted.connect(lambda topic: self._drop() if topic == _TOPIC else None)

    def _drop(self) -> None:
        self._acceptance = self._awaited = None
        self._bench.worker.cancel(_TOPIC)

    def _note_edit(self) -> None:
        """Any other edit ends the wait: links must not change under the user's hands."""
        document, settings = self._bench.session.document, LinkSettings.of(self._corpus)
        self._drop()
        wanted = settings.renew and settings.method in ("auto", "learned")
        if wanted and document.done and not document.undone:
            last = document.done[-1]
            if last.after is not self._renewed and _accepts(last):
                self._acceptance = last

    @property
    def _corpus(self) -> Corpus:
        return self._bench.session.corpus

    def _arrive(self) -> None:
        pair, worker = self._bench.session.pair, self._bench.worker
        if self._acceptance is None or pair is None or pair is self._awaited:
            return
        self._awaited = None
        worker.cancel(_TOPIC)
        if pair.status is Status.UNREVIEWED and (suggestions(pair) or lacks_phrase_links(pair)):
            self._awaited = pair
            job = partial(_renew, self._trainer, self._corpus, pair)
            worker.submit(_TOPIC, "Learning from the accepted pairs", job, self._take, urgent=True)

    def _take(self, proposals: list[Proposal]) -> None:
        session, acceptance = self._bench.session, self._acceptance
        self._drop()
        if acceptance is None or not proposals:
            return
        pair, renewed = proposals[0].before, proposals[0].after
        after = self._corpus.with_pair(session.index, renewed)
        self._renewed = after
        session.amend(f"{acceptance.name} and Renew Links", after)
        old, new = ({link.ends for link in version.links} for version in (pair, renewed))
        accepted = counted(len(LinkerData(after).gold), "accepted pair")
        self._bench.shell.say(
            f"Renewed this pair’s suggestions with “learned”, from {accepted}: "
            f"{len(new - old)} added, {len(old - new)} dropped."
        )


def _accepts(edit: Edit) -> bool:
    if not edit.index < len(edit.before) == len(edit.after):
        return False
    before, after = edit.before[edit.index], edit.after[edit.index]
    return after.status is Status.ACCEPTED and before.status is not Status.ACCEPTED


def _renew(trainer: Trainer, corpus: Corpus, pair: Pair, progress: Progress) -> list[Proposal]:
    if saved_choice(corpus).method != "learned":
        return []
    return suggest_links(trainer, corpus, [pair], progress, renew=True).proposals
