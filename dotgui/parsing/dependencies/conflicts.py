"""The arcs of a pair that the other side's tree speaks against. It needs no trained parser."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from dotgui.corpus import Pair, Word, is_word
from dotgui.formats.alignments.positions import is_possible, placed_links
from dotgui.parsing.given import has_heads, head_positions


class Conflict(NamedTuple):
    """Two linked words, whose heads are both linked, but not to each other."""

    source: Word
    source_head: Word
    target: Word
    target_head: Word

    @property
    def summary(self) -> str:
        return f"“{self.source.form}” on “{self.source_head.form}”, " + (
            f"“{self.target.form}” on “{self.target_head.form}”"
        )

    @property
    def explanation(self) -> str:
        return (
            f"“{self.source.form}” depends on “{self.source_head.form}”, but its counterpart "
            f"“{self.target.form}” on “{self.target_head.form}”, and those heads are not linked."
        )


def conflicts(pair: Pair) -> Iterator[Conflict]:
    """Only words with one sure link count, and not where a head and its dependent change places."""
    if not (has_heads(pair.source) and has_heads(pair.target)):
        return
    here, there = head_positions(pair.source), head_positions(pair.target)
    sources, targets = pair.source.pronounced, pair.target.pronounced
    links = {(i + 1, j + 1): link for i, j, link in placed_links(pair)}
    forward, backward = defaultdict(set), defaultdict(set)
    for i, j in links:
        forward[i].add(j)
        backward[j].add(i)
    for (i, j), link in sorted(links.items()):
        head, other = here[i], there[j]
        alone = len(forward[i]) == len(backward[j]) == 1 and not is_possible(link)
        if not (alone and is_word(sources[i - 1].form) and forward[head] and backward[other]):
            continue
        swapped = any(there[k] == j for k in forward[head]) or any(
            here[k] == i for k in backward[other]
        )
        if (head, other) not in links and not swapped:
            yield Conflict(sources[i - 1], sources[head - 1], targets[j - 1], targets[other - 1])
