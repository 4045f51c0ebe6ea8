"""The sentence being tried and its candidates, which follow the corpus as it is corrected."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from PyQt6.QtCore import QObject, pyqtSignal

from dotgui.corpus import Tree
from dotgui.formats.brackets import parse_tree
from dotgui.formats.errors import FormatError
from dotgui.gui.model_cache import ModelCache
from dotgui.gui.session import Session
from dotgui.gui.worker import Worker
from dotgui.parsing.candidates import Candidate, Derivation, Ranking, Result
from dotgui.progress import Progress

_TRANSFORM = "transform"
_EXPLAIN = "explain"


@dataclass(frozen=True)
class Query:
    text: str = ""
    reverse: bool = False
    rank: Ranking = Ranking.SENTENCE


class Trial(QObject):
    query_changed = pyqtSignal(arguments=[])
    result_changed = pyqtSignal(arguments=[])
    candidate_changed = pyqtSignal(arguments=[])
    derivation_changed = pyqtSignal(arguments=[])

    def __init__(self, session: Session, worker: Worker, models: ModelCache) -> None:
        QObject.__init__(self, session)
        self._session, self._worker, self._models = session, worker, models
        self.query = Query()
        self.result = Result()
        self.candidate: Candidate | None = None
        self.derivation: Derivation | None = None
        """The chosen candidate's best derivation, once the worker has found it."""
        session.opened.connect(self._start_afresh)
        session.edited.connect(self._refresh)
        worker.interrupted.connect(self._note_interruption)

    @property
    def side_names(self) -> tuple[str, str]:
        """What the corpus calls the side of the input, and that of the output."""
        names = self._session.corpus.source_name, self._session.corpus.target_name
        return (names[1], names[0]) if self.query.reverse else names

    def ask(self, query: Query) -> None:
        self.query = query
        self.query_changed.emit()
        self._refresh()

    def choose(self, candidate: Candidate | None) -> None:
        self.candidate = candidate
        self.candidate_changed.emit()
        self._set_derivation(None)
        if candidate is None:
            self._worker.cancel(_EXPLAIN)
        else:
            activity = "Finding the derivation"
            self._worker.submit(
                _EXPLAIN, activity, lambda _: candidate.derivation, self._set_derivation
            )

    def _start_afresh(self) -> None:
        self._set_result(Result())
        self.ask(replace(self.query, text=self._session.document.example, reverse=False))
        if self._session.pair and not self.query.text:
            # One short sentence readies the grammar and the kernels for the user's first.
            sentences = (pair.source.sentence for pair in self._session.corpus.pairs[:20])
            self._submit(Query(min(sentences, key=len)), lambda _: None)

    def _refresh(self) -> None:
        if self.query.text:
            self._submit(self.query, self._set_result)
        else:
            self._worker.cancel(_TRANSFORM)
            self._set_result(Result())

    def _submit(self, query: Query, on_result: Callable[[Result], None]) -> None:
        corpus, models = self._session.corpus, self._models

        def transform(progress: Progress) -> Result:
            model, given = models.model_of(corpus, progress), _tree_or_sentence(query.text)
            return model.transform(given, reverse=query.reverse, rank=query.rank, progress=progress)

        self._worker.submit(_TRANSFORM, "Preparing the model", transform, on_result, self._fail)

    def _set_result(self, result: Result) -> None:
        self.result = result
        self.result_changed.emit()
        self.choose(result[0] if result else None)

    def _set_derivation(self, derivation: Derivation | None) -> None:
        self.derivation = derivation
        self.derivation_changed.emit()

    def _fail(self, error: Exception) -> None:
        self._set_result(Result(problem=f"The model failed: {error}"))
        self._worker.failed.emit(error)

    def _note_interruption(self, topic: str) -> None:
        if topic == _TRANSFORM and self.query.text:
            self._set_result(Result(problem="Cancelled. Press Enter to try again."))


def _tree_or_sentence(text: str) -> Tree | str:
    """A sentence may start with a bracket too, so what is no tree is taken for one."""
    try:
        return parse_tree(text) if text.startswith("(") else text
    except FormatError:
        return text
