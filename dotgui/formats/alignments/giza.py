"""GIZA++'s A3 file, which holds the sentences as well as their links.

A pair has three lines: a header, the target sentence, and the source words, each with the
positions of its target words, as in ``NULL ({ }) tea ({ 2 }) cools ({ 1 })``.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dotgui.corpus import Corpus, DamagedPair, Link, Origin, Pair, Side, Tree
from dotgui.corpus.headers import LAYOUT
from dotgui.corpus.sentences import flat_tree
from dotgui.formats.alignments.positions import past_the_end, placed_links, pronounced_ids
from dotgui.formats.damage import Damage
from dotgui.formats.errors import FormatError
from dotgui.formats.sentences.lines import tokens_of, written_tokens
from dotgui.formats.text.blocks import Line, read_records
from dotgui.formats.text.files import TextFile
from dotgui.formats.validation import fault_of_pair
from dotgui.progress import Progress, silent

_HEADER = re.compile(r"\s*+# Sentence pair \(([0-9]{1,9})\)(?:.*alignment score : *(\S+))?")
_ENTRY = re.compile(r" *+([^ ]++) ++\(\{([0-9 ]*+)\}\)")
_SCORE = f"{LAYOUT}alignment score"


def recognises(text: str) -> bool:
    return bool(_HEADER.match(text))


def read(files: Sequence[TextFile], progress: Progress) -> Corpus:
    pairs: list[Pair] = []
    damaged: list[DamagedPair] = []
    for place, entry in enumerate(e for file in files for e in _entries(file, progress)):
        if isinstance(entry, Damage):
            where = str(entry.file), entry.line
            damaged.append(DamagedPair(place, "giza", (entry.text,), *where, entry.cause))
        else:
            pairs.append(replace(entry, id=str(place + 1)))
    return Corpus(tuple(pairs), damaged=tuple(damaged))


def read_links(
    file: TextFile, pairs: Sequence[Pair | None], base: int | None = None
) -> list[Pair | Damage]:
    """The links for pairs that have the file's sentences, in either order of the sides."""
    entries = _entries(file, silent, base)
    if len(entries) != len(pairs):
        cause = f"there are {len(entries)} aligned sentences for {len(pairs)} pairs"
        raise FormatError(file.path, None, cause)
    both = [(p, e) for p, e in zip(pairs, entries, strict=True) if p and isinstance(e, Pair)]
    turned = sum(_likeness(p, e.swapped()) - _likeness(p, e) for p, e in both) > 0
    result: list[Pair | Damage] = []
    for pair, entry, lines in zip(pairs, entries, _records(file.text), strict=True):
        if isinstance(entry, Damage):
            result.append(entry)
            continue
        entry = entry.swapped() if turned else entry
        if pair is None or _lengths(pair) != _lengths(entry):
            cause = "its sentences have not as many words as those of the pair"
            result.append(Damage(file.path, lines[0][0], cause, write_links([entry])))
            continue
        source, target = pronounced_ids(pair.source), pronounced_ids(pair.target)
        links = {link.ends: link for link in pair.links}
        for i, j, link in placed_links(entry):
            links[source[i], target[j]] = replace(link, source=source[i], target=target[j])
        result.append(replace(pair, links=tuple(links.values())))
    return result


def write_links(pairs: Sequence[Pair]) -> str:
    return "".join(_text(pair, number) for number, pair in enumerate(pairs, 1))


def _entries(file: TextFile, progress: Progress, base: int | None = None) -> list[Pair | Damage]:
    has_zero = re.search(r"\(\{[0-9 ]* 0 ", file.text)
    first = 0 if has_zero or base == 0 else 1
    return read_records(file, _records(file.text), lambda lines: _pair(lines, first), progress)


def _records(text: str) -> Iterator[list[Line]]:
    lines: list[Line] = []
    for number, line in enumerate(text.split("\n"), 1):
        if lines and _HEADER.match(line):
            yield lines
            lines = []
        if line.strip():
            lines.append((number, line))
    if lines:
        yield lines


def _pair(lines: Sequence[Line], first: int) -> Pair:
    header = _HEADER.match(lines[0][1])
    if header is None or len(lines) != 3:
        cause = "a pair has three lines: “# Sentence pair”, a sentence, and the words with links"
        raise FormatError(None, lines[0][0], cause)
    target, (number, line) = tokens_of(lines[1][1]), lines[2]
    line, entries, end = line.replace("\t", " ").strip(), [], 0
    while found := _ENTRY.match(line, end):
        entries.append((found[1], [int(n[:10]) - first for n in found[2].split()]))
        end = found.end()
    entries = entries[bool(entries) and entries[0][0] == "NULL" :]
    if end < len(line) or not entries or not target:
        raise FormatError(None, number, "each word needs its links after it, as in “tea ({ 1 2 })”")
    ends = dict.fromkeys((i, j) for i, (_, places) in enumerate(entries) for j in places)
    for i, j in ends:
        if not 0 <= j < len(target):
            link = f"{entries[i][0][:40]} ({{ {j + first} }})"
            raise FormatError(None, number, past_the_end(link, Side.TARGET, len(target), first))
    pair = Pair(
        header[1],
        flat_tree([word for word, _ in entries]),
        flat_tree(target),
        tuple(Link(i + 1, j + 1, origin=Origin.IMPORTED) for i, j in ends),
        attributes=((_SCORE, header[2]),) if header[2] else (),
    )
    if fault := fault_of_pair(pair, ()):
        raise FormatError(None, number, fault)
    return pair


def _lengths(pair: Pair) -> tuple[int, int]:
    return len(pair.source.pronounced), len(pair.target.pronounced)


def _likeness(one: Pair, other: Pair) -> int:
    def same(mine: Tree, theirs: Tree) -> bool:
        return mine.sentence.lower() == theirs.sentence.lower()

    sides = same(one.source, other.source) + same(one.target, other.target)
    return sides + (_lengths(one) == _lengths(other))


def _text(pair: Pair, number: int) -> str:
    source, target = written_tokens(pair.source), written_tokens(pair.target)
    partners: list[set[int]] = [set() for _ in source]
    for i, j, _ in placed_links(pair):
        partners[i].add(j + 1)
    alone = set(range(1, len(target) + 1)).difference(*partners)
    entries = "".join(
        f"{word} ({{ {''.join(f'{j} ' for j in sorted(places))}}}) "
        for word, places in zip(("NULL", *source), (alone, *partners), strict=True)
    )
    return (
        f"# Sentence pair ({number}) source length {len(source)} target length {len(target)} "
        f"alignment score : {dict(pair.attributes).get(_SCORE, '1')}\n"
        f"{' '.join(target)} \n{entries}\n"
    )
