"""The three kinds of format: of one treebank, of links alone, and of a whole corpus."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Protocol

from dotgui.corpus import Corpus, Pair, Tree
from dotgui.formats.damage import Damage
from dotgui.formats.omissions import Detail, counted, general_losses
from dotgui.formats.text_files import TextFile
from dotgui.formats.word_links import links_an_empty_word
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


def treebank_format(
    name: str, title: str, extensions: tuple[str, ...], module: TreebankModule
) -> Format:
    """The registry entry of a format that holds one side a file."""

    def losses(corpus: Corpus) -> list[str]:
        return treebank_losses(corpus, module, Detail.NOTHING)

    return Format(name, title, extensions, 2, module.recognises, losses, trees=module)


def bracket_format(
    name: str, title: str, extensions: tuple[str, ...], module: TreebankModule, keeps: Detail
) -> Format:
    def losses(corpus: Corpus) -> list[str]:
        return treebank_losses(corpus, module, keeps)

    return replace(treebank_format(name, title, extensions, module), losses=losses, alternates=True)


def treebank_losses(corpus: Corpus, module: TreebankModule, keeps: Detail) -> list[str]:
    trees = [tree for pair in corpus for tree in (pair.source, pair.target)]
    if not trees:
        trees = [alone.tree for alone in corpus.unpaired]
        keeps |= Detail.UNPAIRED
    return general_losses(corpus, keeps) + module.tree_losses(trees)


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
