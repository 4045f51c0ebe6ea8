"""Makes a document of files, in two steps so that the import dialog can show the first."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from dotgui.corpus import Corpus, DamagedPair
from dotgui.corpus.lengths import LINKING, TRAINING
from dotgui.corpus.sentences import lacks_trees, seems_tokenised
from dotgui.formats import FORMATS, Format, FormatError, read_corpus, samples
from dotgui.formats.swapping import swapped
from dotgui.gui.document import Document, Provenance
from dotgui.gui.files.recent_files import names_of
from dotgui.gui.files.safety.stamps import stamps_of
from dotgui.gui.wording import counted
from dotgui.progress import Progress

_NATIVE = FORMATS["dotgui"]


@dataclass(frozen=True, slots=True)
class Arrival:
    """What some files hold, before any link is added."""

    provenance: Provenance
    corpus: Corpus
    format: Format
    notes: tuple[str, ...]
    damage: tuple[DamagedPair, ...]
    """Without what a saved corpus had already set aside."""
    guess: str = ""
    """The encoding, if it was guessed."""
    doubtful: bool = False
    sides: tuple[str, ...] = ()
    """The languages or trees from which two may be chosen."""

    @property
    def lone(self) -> bool:
        """Whether this is one side only."""
        corpus = self.corpus
        return self.format is not _NATIVE and not corpus.pairs and not corpus.damaged

    @property
    def needs_trees(self) -> bool:
        """Sentences that come with links are there for those to be corrected, and stay flat."""
        corpus = self.corpus
        return (
            self.format is not _NATIVE and lacks_trees(corpus) and not any(p.links for p in corpus)
        )

    @property
    def remedy(self) -> str:
        drifts = any(re.search("seem to (have )?drift", note) for note in self.notes)
        return "The sides seem to drift apart: mend that with Pair → Align Sentences." * drifts

    @property
    def message(self) -> str:
        """For the status bar, which has no room for paths."""
        notes = self.notes
        for file in self.provenance.files:
            notes = tuple(note.replace(file, Path(file).name) for note in notes)
        return self.remedy or " ".join(f"{note}." for note in notes)

    @property
    def needs_a_look(self) -> bool:
        return bool(self.damage or self.guess or self.lone or self.doubtful or self.sides)

    @property
    def faults(self) -> list[str]:
        return [
            fault
            for pair in self.corpus.damaged
            for fault in (str(FormatError(pair.file, pair.line, pair.cause)), *pair.further)
        ]

    @property
    def summary(self) -> str:
        corpus = self.corpus
        if self.lone:
            return (
                f"{self.format.title}: {counted(len(corpus.unpaired), 'tree')}, but no pairs. "
                "Choose the other side’s trees as the target, or the alignment file as the source. "
                "A lone treebank can serve as a background treebank, in Transform → Model Options, "
                "and Transform → Suggest Target makes pairs of its trees."
            )
        counts = [
            counted(len(corpus), "pair"),
            counted(sum(len(pair.links) for pair in corpus), "link"),
        ]
        if corpus.unpaired:
            counts.append(counted(len(corpus.unpaired), "unpaired sentence"))
        text = f"{self.format.title}: {', '.join(counts)}."
        if corpus.damaged:
            text += (
                f" The text of {counted(len(corpus.damaged), 'damaged pair')} is kept for repair."
            )
        if self.needs_trees:
            text += " The sentences have no trees or links, so both will be made for them."
        if self.doubtful:
            text += f" Read the notes below before you go on. {self.remedy}".rstrip()
        if self.guess:
            text += " The encoding is a guess: check the accents, and choose another if need be."
        return text


def is_sample(provenance: Provenance) -> bool:
    return provenance.files[0].startswith(samples.PREFIX)


def read_files(provenance: Provenance, progress: Progress) -> Arrival:
    """Raises FormatError if nothing can be read."""
    # Taken first, so that a change during the reading is noticed too.
    before = stamps_of(provenance.files)
    reading = read_corpus(
        *provenance.files,
        encoding=provenance.encoding or None,
        lone=False if provenance.alternating else None,
        links_from=provenance.links_from,
        sides=provenance.sides,
        uneven=len(provenance.files) == 2,
        progress=progress,
    )
    if not is_sample(provenance):
        files = tuple(str(Path(file).absolute()) for file in provenance.files)
        stamps = {**stamps_of(reading.files), **before}
        provenance = replace(provenance, files=files, stamps=stamps)
    corpus = swapped(reading.corpus) if provenance.swapped else reading.corpus
    limits = (note for limit in (LINKING, TRAINING) if (note := limit.note(corpus)))
    notes, doubts = (*reading.notes, *limits), (reading.guess, reading.doubtful, reading.sides)
    return Arrival(provenance, corpus, reading.format, notes, reading.faults, *doubts)


def document_of(arrival: Arrival, progress: Progress) -> Document:
    """The document, with links for the pairs that have none."""
    # Imported here, so that the window is up before the linkers' libraries have loaded.
    from dotgui.linking.implicit import link_unlinked

    corpus = arrival.corpus
    if arrival.needs_trees:
        from dotgui.induction.from_sentences import with_trees

        corpus = with_trees(corpus, progress, keep_tokens=seems_tokenised(corpus))
    # A dictionary that has moved must not keep the corpus shut. Suggest Links will name the fault.
    with suppress(FormatError):
        corpus = link_unlinked(corpus, progress)
    for done, pair in enumerate(corpus):
        progress("Listing pairs", done, len(corpus))
        # Trees cache their sentences, and the pair list is about to ask for all of them.
        _ = pair.source.sentence
    provenance = arrival.provenance
    if is_sample(provenance):
        sample = samples.about(provenance.files[0].removeprefix(samples.PREFIX))
        example = next(iter(sample.sentences), "")
        return Document(corpus, sample.title, example=example, provenance=provenance)
    first = Path(provenance.files[0])
    own = arrival.format is _NATIVE and first.suffix.lower() in _NATIVE.extensions
    path = first if own and not provenance.swapped else None
    return Document(corpus, names_of(provenance.files), path, first.parent, provenance=provenance)


def read_document(provenance: Provenance, progress: Progress) -> Document:
    return document_of(read_files(provenance, progress), progress)
