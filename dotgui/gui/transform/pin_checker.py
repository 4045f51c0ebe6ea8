"""Transforms the pinned sentences again whenever the corpus teaches something else."""

from dataclasses import dataclass

from PyQt6.QtCore import QObject, pyqtSignal

from dotgui.corpus import Pin
from dotgui.gui.transform.model_cache import teach_alike
from dotgui.gui.transform.query import tree_or_sentence
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress

_TOPIC = "pins"


@dataclass(frozen=True)
class Outcome:
    output: str | None
    problem: str = ""
    final: bool = True
    """False if the ranker has yet to be trained on the corpus as it is now."""


class PinChecker(QObject):
    """One pin is one job, which gives way to the sentence being tried."""

    changed = pyqtSignal(arguments=[])

    def __init__(self, bench: Workbench) -> None:
        QObject.__init__(self, bench.session)
        self._session, self._worker, self._models = bench.session, bench.worker, bench.models
        self._corpus = bench.session.corpus
        self._outcomes: dict[tuple[str, bool], Outcome] = {}
        bench.session.opened.connect(self._follow)
        bench.session.edited.connect(self._follow)
        bench.trial.submitted.connect(self._check_next)

    def outcome(self, pin: Pin) -> Outcome | None:
        """What the corpus as it is now makes of `pin`, if that is known yet."""
        return self._outcomes.get((pin.text, pin.reverse))

    def _follow(self) -> None:
        earlier, self._corpus = self._corpus, self._session.corpus
        if not teach_alike(earlier, self._corpus):
            self._outcomes = {}
        self.changed.emit()
        self._check_next()

    def _check_next(self) -> None:
        """All pins get a quick answer first, and then that of the trained ranker."""
        corpus, models = self._corpus, self._models
        unknown = [pin for pin in corpus.pins if self.outcome(pin) is None]
        unsure = [pin for pin in corpus.pins if (found := self.outcome(pin)) and not found.final]
        if not unknown and not unsure:
            self._worker.cancel(_TOPIC)
            return
        pin, quick = (unknown or unsure)[0], bool(unknown)

        def check(progress: Progress) -> Outcome:
            model, given = models.model_of(corpus, progress), tree_or_sentence(pin.text)
            result = model.transform(given, reverse=pin.reverse, quick=quick, progress=progress)
            output = result[0].sentence if result else None
            return Outcome(output, result.problem or "", not quick or model.is_trained(pin.reverse))

        def note(outcome: Outcome) -> None:
            self._outcomes[pin.text, pin.reverse] = outcome
            self.changed.emit()
            self._check_next()

        activity = "Checking the pins"
        self._worker.submit(_TOPIC, activity, check, note, lambda e: note(Outcome(None, str(e))))
