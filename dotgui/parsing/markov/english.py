"""English out of the box: the trees that ship with dotgui, and a parser that is trained on them."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

from dotgui.corpus import Tree
from dotgui.formats.penn.brackets import read_trees
from dotgui.formats.samples import about
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.parsing.markov.training import ParserTrainer
from dotgui.parsing.source_parser import SourceParser
from dotgui.progress import Progress, silent


def english_trees(apart_from: Iterable[Tree] = ()) -> tuple[Tree, ...]:
    return _read()


@cache
def _read() -> tuple[Tree, ...]:
    files = [f for n in ("questions", "negation", "passive") for f in about(n).files]
    return tuple(t.tree for f in files for t in read_trees(f.read_text(encoding="utf-8")))


def background_parser(
    background: Sequence[Tree],
    progress: Progress,
    encoder: str = "",
    apart_from: Iterable[Tree] = (),
) -> SourceParser:
    return _parser(tuple(background))


@lru_cache(maxsize=2)
def _parser(background: tuple[Tree, ...]) -> SourceParser:
    from dotgui.corpus.surface import continuous
    from dotgui.corpus.traces import visible
    from dotgui.parsing.markov.training import _unwrapped

    trees = [*_read(), *(Tree(_unwrapped(continuous(visible(t)).root, set())) for t in background)]
    return ParserTrainer(trees, (), ENGLISH, silent).parser(range(len(trees)))
