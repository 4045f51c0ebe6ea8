"""The sentence being tried and its candidates, which follow the corpus as it is corrected."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from PyQt6.QtCore import QObject, pyqtSignal

from dotgui.corpus import Pair, Tree
from dotgui.formats.errors import FormatError
from dotgui.formats.penn.brackets import parse_tree
from dotgui.grammar.candidates import Candidate, Derivation, Ranking, Result
from dotgui.gui.session import Session
from dotgui.gui.transform.model_cache import ModelCache, teach_alike
from dotgui.gui.transform.rank_changes import Movement, dropped, movements
from dotgui.gui.worker import Worker
from dotgui.progress import Progress

if TYPE_CHECKING:
    from dotgui.model.model import Model

_TRANSFORM = "transform"
_EXPLAIN = "explain"
_CATCH_UP = "catch up"


@dataclass(frozen=True)
class Question:
    text: str = ""
    reverse: bool = False
    rank: Ranking = Ranking.SENTENCE


@dataclass(frozen=True)
class _Answer:
    result: Result
    provisional: bool = False
    """True if the ranker has yet to be trained on the corpus as it is now."""
    accuracy: float | None = None
    languages: tuple[str, ...] = ()


class Query(QObject):
    query_changed = pyqtSignal(arguments=[])
    result_changed = pyqtSignal(arguments=[])
    candidate_changed = pyqtSignal(arguments=[])
    derivation_changed = pyqtSignal(arguments=[])
    step_changed = pyqtSignal(arguments=[])
    submitted = pyqtSignal(arguments=[])
    """The worker has a new job of ours. Less urgent jobs should queue again, behind it."""

    def __init__(self, session: Session, worker: Worker, models: ModelCache) -> None:
        QObject.__init__(self, session)
        self._session, self._worker, self._models = session, worker, models
        self.query = Question()
        self.answered = Question()
        """The query that `result` answers. It lags behind `query` while the worker is busy."""
        self.result = Result()
        self.accuracy: float | None = None
        """The share of held-out pairs that the model of `result` gets right, once that is known."""
        self.languages: tuple[str, ...] = ()
        """The names of the input's language and the output's, as that model takes them."""
        self.candidate: Candidate | None = None
        self.derivation: Derivation | None = None
        """The chosen candidate's derivation on show, once the worker has found it."""
        self.step: int | None = None
        """The index of the fragment of `derivation` that is lit."""
        self._corpus = session.corpus
        self._before: Result | None = None
        """The candidates for this query before the last correction."""
        self._explained: dict[int, tuple[Derivation, ...]] = {}
        """By the identity of a candidate of `result`."""
        self._provisional = self._user_chose = self._is_prepared = False
        session.opened.connect(self._start_afresh)
        session.edited.connect(self._follow_edit)
        worker.interrupted.connect(self._note_interruption)

    @property
    def side_names(self) -> tuple[str, str]:
        """What the corpus calls the side of the input, and that of the output."""
        names = self._session.corpus.source_name, self._session.corpus.target_name
        return (names[1], names[0]) if self.query.reverse else names

    @property
    def pair(self) -> Pair | None:
        """The linked trees on show: the input's, and the output's."""
        shown = self.derivation or self.candidate
        return shown.pair if shown else None

    @property
    def derivations(self) -> tuple[Derivation, ...]:
        """Those of the chosen candidate, best first, once the worker has found them."""
        return self._explained.get(id(self.candidate), ())

    @property
    def movements(self) -> list[Movement]:
        """What the last correction did to each candidate of `result`."""
        return movements(self._before, self.result, self.answered.rank)

    @property
    def dropped(self) -> list[tuple[int, Candidate]]:
        """Those that the last correction took off the list, each with its former number."""
        return dropped(self._before, self.result, self.answered.rank)

    def ask(self, query: Question) -> None:
        self.query, self._before = query, None
        self._is_prepared |= bool(query.text)
        self.query_changed.emit()
        self._refresh()

    def prepare(self) -> None:
        """Start training, as the user starts to type. Who only corrects links needs no model."""
        if self._session.pair and not self._is_prepared:
            self._is_prepared, reverse = True, self.query.reverse
            # One short sentence readies the grammar and the kernels for the user's first.
            trees = (p.target if reverse else p.source for p in self._session.corpus.pairs[:20])
            self._submit(
                Question(min((t.sentence for t in trees), key=len), reverse), lambda _: None
            )

    def show_derivation(self, derivation: Derivation | None) -> None:
        self.derivation, self.step = derivation, None
        self.derivation_changed.emit()

    def go_to_step(self, step: int | None) -> None:
        """Light the fragment at this index. One beyond either end lights none."""
        count = len(self.derivation.fragments) if self.derivation else 0
        self.step = step if step is not None and 0 <= step < count else None
        self.step_changed.emit()

    def choose(self, candidate: Candidate | None) -> None:
        """Make `candidate` the user's choice, which stays when the ranker catches up."""
        self._user_chose = True
        self._show(candidate)
        if not self.derivations:
            self._work_on()

    def _show(self, candidate: Candidate | None) -> None:
        self.candidate, self.derivation, self.step = candidate, None, None
        self.candidate_changed.emit()
        self.show_derivation(next(iter(self.derivations), None))

    def _work_on(self) -> None:
        """Explain the chosen candidate, and then let the ranker catch up.

        The worker takes jobs in turn. So that no click has to wait for the ranker or interrupt
        it, all candidates are explained before it starts.
        """
        wanted = [self.candidate, *(self.result if self._provisional else ())]
        candidate = next((c for c in wanted if c and id(c) not in self._explained), None)
        if candidate:
            note = partial(self._note_derivations, candidate)
            activity = "Finding the derivation"
            self._worker.submit(_EXPLAIN, activity, lambda _: candidate.derivations, note)
        elif self._provisional:
            job = self._job(self.query, quick=False)
            self._worker.submit(_CATCH_UP, "Training the ranker", job, self._revise, self._fail)
        elif self._models.has_news:
            self._worker.submit(_CATCH_UP, "Keeping the model", self._models.keep, lambda _: None)
        else:
            return
        self.submitted.emit()

    def _note_derivations(self, candidate: Candidate, found: tuple[Derivation, ...]) -> None:
        self._explained[id(candidate)] = found
        if candidate is self.candidate:
            self.show_derivation(next(iter(found), None))
        self._work_on()

    def _follow_edit(self) -> None:
        earlier, self._corpus = self._corpus, self._session.corpus
        if not teach_alike(earlier, self._corpus):
            self._before = self.result if self.answered == self.query else None
            self._refresh()

    def _start_afresh(self) -> None:
        self._corpus = self._session.corpus
        self._set_answer(_Answer(Result()))
        self.ask(replace(self.query, text=self._session.document.example, reverse=False))
        self._is_prepared = bool(self.query.text)

    def _refresh(self) -> None:
        self._provisional = False
        self._worker.cancel(_CATCH_UP)
        if self.query.text:
            self._submit(self.query, self._set_answer)
        else:
            self._worker.cancel(_TRANSFORM)
            self._set_answer(_Answer(Result()))

    def _submit(self, query: Question, on_answer: Callable[[_Answer], None]) -> None:
        job = self._job(query, quick=True)
        self._worker.submit(_TRANSFORM, "Preparing the model", job, on_answer, self._fail)
        self.submitted.emit()

    def _job(self, query: Question, quick: bool) -> Callable[[Progress], _Answer]:
        corpus, models = self._session.corpus, self._models

        def transform(progress: Progress) -> _Answer:
            try:
                model, given = models.model_of(corpus, progress), tree_or_sentence(query.text)
                result = model.transform(
                    given, reverse=query.reverse, rank=query.rank, quick=quick, progress=progress
                )
            except FormatError as error:
                return _Answer(Result(problem=str(error)))
            notes = [f"A background treebank is left out. {error}" for error in models.unread]
            problem = "\n".join(filter(None, [result.problem, *notes])) or None
            trained, accuracy = model.is_trained(query.reverse), None
            if trained and result:
                accuracy = model.held_out_accuracy(reverse=query.reverse, progress=progress)
            provisional = quick and bool(result) and not trained
            languages = _language_names(model, query.reverse)
            return _Answer(replace(result, problem=problem), provisional, accuracy, languages)

        return transform

    def _set_answer(self, answer: _Answer) -> None:
        self._provisional, self._user_chose = answer.provisional, False
        self._set_result(answer, answer.result[0] if answer.result else None)

    def _set_result(self, answer: _Answer, chosen: Candidate | None) -> None:
        self._worker.cancel(_EXPLAIN)
        self.result, self.answered, self._explained = answer.result, self.query, {}
        self.accuracy, self.languages = answer.accuracy, answer.languages
        self.result_changed.emit()
        self._show(chosen)
        self._work_on()

    def _revise(self, answer: _Answer) -> None:
        """Show the trained ranker's candidates. The user's choice stays listed and chosen."""
        chosen = self.candidate
        if chosen is None or not self._user_chose:
            self._set_answer(answer)
            return
        same = [candidate for candidate in answer.result if candidate.sentence == chosen.sentence]
        if self.query.rank is not Ranking.SENTENCE:
            same = [candidate for candidate in same if candidate.pair == chosen.pair]
        listed = answer.result.candidates + (() if same else (chosen,))
        self._provisional = False
        answer = replace(answer, result=replace(answer.result, candidates=listed))
        self._set_result(answer, same[0] if same else chosen)

    def _fail(self, error: Exception) -> None:
        self._set_answer(_Answer(Result(problem=f"The model failed: {error}")))
        self._worker.failed.emit(error)

    def _note_interruption(self, topic: str) -> None:
        if topic == _TRANSFORM and self.query.text:
            self._set_answer(_Answer(Result(problem="Cancelled. Press Enter to try again.")))
        elif topic in (_EXPLAIN, _CATCH_UP):
            self._provisional = False


def _language_names(model: Model, reverse: bool) -> tuple[str, ...]:
    # Imported here, so that the window is up before the dictionary's libraries have loaded.
    from dotgui.morphology.language import NAMES

    return tuple(NAMES.get(code, code) for code in model.languages(reverse)[:2])


def tree_or_sentence(text: str) -> Tree | str:
    """A sentence may start with a bracket too, so what is no tree is taken for one."""
    try:
        return parse_tree(text) if text.startswith("(") else text
    except FormatError:
        return text
