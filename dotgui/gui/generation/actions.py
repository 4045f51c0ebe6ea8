"""The Transform menu's commands that generate sentences from unordered trees."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from dotgui.corpus import Corpus, Tree
from dotgui.formats import FormatError
from dotgui.generation.answers import Answer
from dotgui.generation.inputs import Unrealisable, input_path, read_inputs
from dotgui.grammar.options import Options
from dotgui.gui import dialogs
from dotgui.gui.document import Document
from dotgui.gui.generation.dialog import StagesDialog
from dotgui.gui.generation.offer import RealiseOffer
from dotgui.gui.preferences import kind_of
from dotgui.gui.transform.try_panel import TryPanel
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress
from dotgui.query.errors import QueryError

_TOPIC = "realise"

_Result = tuple[list[Answer], list[str]]
"""The answers, and the notes on them."""


def install(bench: Workbench) -> None:
    commands = RealisingCommands(bench)
    add = partial(bench.shell.add_action, "Transform/realise")
    chosen = add("Realise Source Tree…", lambda: commands.realise_chosen())
    bench.need_pair(chosen)
    from_file = add("Realise a File of Trees…", lambda: commands.realise_file())
    examples = add("Realise the Sample’s Examples…", lambda: commands.realise_examples())
    offer = RealiseOffer({chosen: "This Pair…", examples: "Examples…", from_file: "A File…"})
    if panel := bench.shell.findChild(TryPanel):
        panel.add_notice(offer)

    def suit_corpus() -> None:
        examples.setVisible(_examples_of(bench.session.document) is not None)
        offer.offer(kind_of(bench.session.corpus).deep)

    def enable() -> None:
        from_file.setEnabled(bool(bench.session.corpus.pairs or bench.session.corpus.unpaired))

    bench.session.state_changed.connect(enable)
    bench.session.opened.connect(lambda: bench.worker.cancel(_TOPIC))
    bench.session.opened.connect(suit_corpus)
    enable()
    suit_corpus()


def _examples_of(document: Document) -> Path | None:
    """The trees that a sample offers to realise."""
    if document.is_sample:
        with suppress(FormatError):
            return input_path(document.provenance.files[0])
    return None


class RealisingCommands:
    def __init__(self, bench: Workbench) -> None:
        self._shell, self._session, self._worker = bench.shell, bench.session, bench.worker

    def realise_chosen(self) -> None:
        """The chosen pairs are left out of the training, which would give their answers away."""
        corpus, chosen = self._session.corpus, set(self._session.chosen)
        others = tuple(pair for index, pair in enumerate(corpus) if index not in chosen)
        pairs = [corpus[index] for index in sorted(chosen)]
        job = partial(_realise, replace(corpus, pairs=others), [pair.source for pair in pairs])
        origin = f"Learned from the {counted(len(others), 'other pair')}."
        self._submit(job, origin, [pair.target for pair in pairs])

    def realise_file(self) -> None:
        title, folder = "Realise a File of Trees", self._session.document.folder
        if path := dialogs.file_to_open(self._shell, title, folder):
            job = partial(_realise_file, self._session.corpus, path)
            self._submit(job, f"The trees of {path.name}.", ())

    def realise_examples(self) -> None:
        if path := _examples_of(self._session.document):
            job = partial(_realise_file, self._session.corpus, path)
            self._submit(job, "Trees that the sample does not hold.", ())

    def _submit(
        self, job: Callable[[Progress], _Result], origin: str, expected: Sequence[Tree]
    ) -> None:
        def show(result: _Result) -> None:
            answers, notes = result
            legend = " ".join([origin, *map(_as_sentence, notes)])
            folder = self._session.document.folder
            StagesDialog(self._shell, answers, expected, legend, folder).show()

        self._worker.submit(_TOPIC, "Realising", job, show, self._fail, urgent=True)

    def _fail(self, error: Exception) -> None:
        if isinstance(error, Unrealisable):
            dialogs.tell(self._shell, _as_sentence(str(error)))
        elif isinstance(error, QueryError):
            dialogs.tell(self._shell, f"The written rules cannot be used: {error}.")
        else:
            dialogs.show_error(self._shell, error)


def _realise_file(corpus: Corpus, path: Path, progress: Progress) -> _Result:
    return _realise(corpus, read_inputs(path, progress=progress), progress)


def _realise(corpus: Corpus, inputs: Sequence[Tree | FormatError], progress: Progress) -> _Result:
    # Imported in the worker, since the order model loads numba.
    from dotgui.generation.generator import Generator

    generator = Generator(corpus, inputs, Options.from_settings(corpus.settings).rules, progress)
    return generator.realise(progress), generator.notes


def _as_sentence(note: str) -> str:
    return f"{note[0].upper()}{note[1:]}."
