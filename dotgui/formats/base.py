"""The three kinds of format: of one treebank, of links alone, and of a whole corpus."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Protocol

from dotgui.corpus import Corpus, Pair, Tree
from dotgui.formats.alignments.positions import links_an_empty_word
from dotgui.formats.damage import Damage
from dotgui.formats.export_losses import Detail, counted, general_losses, paired_trees
from dotgui.formats.text.files import TextFile
from dotgui.progress import Progress

WORD_LINKS = Detail.WORD_LINKS | Detail.POSSIBLE_LINKS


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
        self, file: TextFile, pairs: Sequence[Pair | None], base: int | None = None, /
    ) -> Sequence[Pair | Damage]:
        """Each pair with its links. A pair whose trees are damaged is given as None.

        For None, and for a pair whose links are bad, the result is a Damage with their text.
        `base` is the first position, 0 or 1, if the user has chosen it.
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
    for_peers: Callable[[Tree], Tree] = lambda tree: tree
    """The tree without what this format can hold and other tools cannot read."""
    read_sides: Callable[[Sequence[TextFile], tuple[str, str] | None, Progress], Corpus] | None = (
        None
    )
    """In place of `read`, where the files hold more than two sides and the user may choose."""
    sentences: bool = False
    """True of the formats that hold no trees."""

    @property
    def links_alone(self) -> bool:
        return bool(self.links and not self.read)

    @property
    def takes_links(self) -> bool:
        """Whether a file of links may be written after its own."""
        return bool(self.trees or (self.sentences and self.write and not self.links))

    @property
    def writable(self) -> bool:
        return bool(self.write or self.trees or self.links)


def treebank_format(
    name: str,
    title: str,
    extensions: tuple[str, ...],
    module: TreebankModule,
    keeps: Detail = Detail.NOTHING,
    for_peers: Callable[[Tree], Tree] = lambda tree: tree,
) -> Format:
    """The registry entry of a format that holds one side a file."""

    def losses(corpus: Corpus) -> list[str]:
        if not corpus.pairs:
            trees, kept = [alone.tree for alone in corpus.unpaired], keeps | Detail.UNPAIRED
        else:
            trees, kept = paired_trees(corpus), keeps
        fitted = list(map(for_peers, trees))
        both = list(zip(trees, fitted, strict=True))
        changes = {
            "comments": sum(old.comments != new.comments for old, new in both),
            "spaces and round brackets in words and labels, which are respelled": sum(
                old is not new and _is_respelled(old, new) for old, new in both
            ),
        }
        return general_losses(corpus, kept) + module.tree_losses(fitted) + counted(changes, "tree")

    return Format(
        name, title, extensions, 2, module.recognises, losses, trees=module, for_peers=for_peers
    )


def _is_respelled(old: Tree, new: Tree) -> bool:
    words = zip(old.words, new.words, strict=True)
    return any(a.form != b.form or (a.label not in ("", b.label) and not a.empty) for a, b in words)


def link_format(
    name: str,
    title: str,
    extensions: tuple[str, ...],
    module: LinkModule,
    keeps: Detail = WORD_LINKS,
) -> Format:
    """The registry entry of a format of links alone."""
    losses = partial(link_losses, keeps=keeps)
    return Format(name, title, extensions, 1, module.recognises, losses, links=module)


def link_losses(corpus: Corpus, keeps: Detail) -> list[str]:
    silent = {"links of unpronounced words": sum(map(links_an_empty_word, corpus))}
    return general_losses(corpus, keeps) + counted(silent, "pair")
