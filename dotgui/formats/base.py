"""The three kinds of format: of one treebank, of links alone, and of a whole corpus."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from dotgui.corpus import Corpus, Pair, Tree
from dotgui.formats.alignments.positions import links_an_empty_word
from dotgui.formats.damage import Damage
from dotgui.formats.export_losses import Detail, counted, general_losses, paired_trees
from dotgui.formats.text.files import TextFile
from dotgui.progress import Progress


class TreebankModule(Protocol):
    """A module for a format that holds one side a file."""

    def recognises(self, text: str, /) -> bool: ...

    def read_trees(self, file: TextFile, progress: Progress, /) -> list[Tree | Damage]: ...

    def write_trees(self, trees: Sequence[Tree], /) -> str: ...

    def tree_losses(self, trees: Sequence[Tree], /) -> list[str]: ...


class LinkModule(Protocol):
    """A module for a file of links, which follows two treebank files."""

    def recognises(self, text: str, /) -> bool: ...

    def read_links(
        self, file: TextFile, pairs: Sequence[Pair | None], /
    ) -> Sequence[Pair | Damage]:
        """Each pair with its links. A pair whose trees are damaged is given as None.

        For None, and for a pair whose links are bad, the result is a Damage with their text.
        """

    def write_links(self, pairs: Sequence[Pair], /) -> str: ...


@dataclass(frozen=True)
class Format:
    name: str
    """What ``--to`` calls it."""
    title: str
    extensions: tuple[str, ...]
    """In lower case and with the dot, the usual one first."""
    files: int
    """How many paths it is usually written to."""
    recognises: Callable[[str], bool]
    """Whether a file's text looks like this format."""
    losses: Callable[[Corpus], list[str]]
    """What the files would leave out, in words."""
    read: Callable[[Sequence[TextFile], Progress], Corpus] | None = None
    """Of a whole-corpus format. Bad pairs go into `Corpus.damaged`."""
    write: Callable[[Corpus, Sequence[Path]], Mapping[Path, str]] | None = None
    """Of a whole-corpus format: given the output paths, the text of every file to write."""
    trees: TreebankModule | None = None
    links: LinkModule | None = None
    alternates: bool = False
    """True of Penn and linked brackets, where one file may hold both sides in turn."""
    notes: Callable[[Corpus], Sequence[str]] = lambda corpus: ()
    """What the user should know of a corpus that `read` gave."""
    beside: Callable[[Path], Sequence[Path]] = lambda path: ()
    """The further files that `write` puts beside the one that it is given."""
    as_read_back: Callable[[Sequence[Tree], Path], Sequence[Tree]] = lambda trees, path: trees
    """The trees with those words unpronounced that a reader of the file will take to be so."""


def treebank_format(
    name: str,
    title: str,
    extensions: tuple[str, ...],
    module: TreebankModule,
    keeps: Detail = Detail.NOTHING,
) -> Format:
    """The registry entry of a format that holds one side a file."""

    def losses(corpus: Corpus) -> list[str]:
        if not corpus.pairs:
            trees, kept = [alone.tree for alone in corpus.unpaired], keeps | Detail.UNPAIRED
        else:
            trees, kept = paired_trees(corpus), keeps
        return general_losses(corpus, kept) + module.tree_losses(trees)

    return Format(name, title, extensions, 2, module.recognises, losses, trees=module)


def link_format(
    name: str,
    title: str,
    extensions: tuple[str, ...],
    module: LinkModule,
    keeps: Detail = Detail.WORD_LINKS | Detail.POSSIBLE_LINKS,
) -> Format:
    """The registry entry of a format of links alone."""

    def losses(corpus: Corpus) -> list[str]:
        silent = {"links of unpronounced words": sum(map(links_an_empty_word, corpus))}
        return general_losses(corpus, keeps) + counted(silent, "pair")

    return Format(name, title, extensions, 1, module.recognises, losses, links=module)
