"""Reads the trees to realise, and finds what in a corpus can teach to realise them."""

from collections.abc import Sequence
from pathlib import Path

from dotgui.corpus import Corpus, Pair, Tree
from dotgui.corpus.lengths import REALISING
from dotgui.formats import FormatError, samples
from dotgui.formats.damage import Damage
from dotgui.formats.detection import recognise
from dotgui.formats.text.files import read_text
from dotgui.parsing.given import has_heads
from dotgui.progress import Progress, silent

_LEAST_KNOWN = 0.5
"""An input is of another kind than the training trees if fewer of its relations occur in them."""


class Unrealisable(ValueError):
    """Its text tells the user why."""


def input_path(name: str) -> Path:
    """``sample:NAME`` stands for the trees that a sample offers to try."""
    if not name.startswith(samples.PREFIX):
        return Path(name)
    path = samples.about(name.removeprefix(samples.PREFIX)).files[0].with_name("input.conllu")
    if not path.exists():
        raise FormatError(name, None, "this sample has no trees to realise")
    return path


def read_inputs(
    path: Path, encoding: str | None = None, progress: Progress = silent
) -> list[Tree | FormatError]:
    """An error keeps the place of a bad tree. Raises FormatError for a file of the wrong kind."""
    file = read_text(path, encoding)
    format = recognise(file)
    entries = format.trees.read_trees(file, progress) if format.trees else []
    trees = [entry for entry in entries if isinstance(entry, Tree)]
    if not entries or (trees and not any(map(has_heads, trees))):
        cause = f"this has no dependency trees ({format.title}): give unordered ones, as in CoNLL-U"
        raise FormatError(path, None, cause)
    return [_checked(entry, path, number) for number, entry in enumerate(entries, 1)]


def _checked(entry: Tree | Damage, path: Path, number: int) -> Tree | FormatError:
    if isinstance(entry, Damage):
        return FormatError(entry.file, entry.line, entry.cause)
    if len(entry.words) > REALISING.words:
        cause = f"sentence {number} has {len(entry.words):,} words"
        return FormatError(path, None, f"{cause}, and the limit is {REALISING.words}")
    return entry


def training_of(corpus: Corpus, inputs: Sequence[Tree]) -> Sequence[Pair] | Sequence[Tree]:
    """The pairs for deep `inputs`, or the surface trees for shallow ones. Raises Unrealisable."""
    corpus = REALISING.within(corpus)
    pairs = [p for p in corpus if p.teaches and has_heads(p.source) and has_heads(p.target)]
    surface = [pair.target for pair in pairs]
    surface = surface or REALISING.among([e.tree for e in corpus.unpaired if has_heads(e.tree)])
    if not surface:
        raise Unrealisable(
            "there are no dependency trees to learn from: give a surface treebank, or pairs of "
            "deep and surface trees"
        )
    deep = [pair.source for pair in pairs]
    if sum(len(p.source.pronounced) - len(p.target.pronounced) for p in pairs) > 0:
        raise Unrealisable(
            "the source side has more words than the target: give DEEP, then SURFACE"
        )
    as_deep, as_shallow = _known_share(inputs, deep), _known_share(inputs, surface)
    if max(as_deep, as_shallow) < _LEAST_KNOWN:
        advice = "" if pairs else ". For deep input, give pairs: DEEP SURFACE [LINKS]"
        raise Unrealisable(f"the input’s relations are not those of the training trees{advice}")
    return pairs if pairs and as_deep >= as_shallow else surface


def _known_share(inputs: Sequence[Tree], trees: Sequence[Tree]) -> float:
    known = {word.edge for tree in trees for word in tree.pronounced}
    hits = [word.edge in known for tree in inputs for word in tree.pronounced]
    return sum(hits) / len(hits) if hits else 1.0
