"""Decides which tree of one side is the partner of which: by file name, by id, or by place."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import fmean

from dotgui.corpus import Side
from dotgui.formats import sentence_alignment
from dotgui.formats.damage import Damage, error_listing
from dotgui.formats.folders import listed
from dotgui.formats.names import is_counting, shared_keys
from dotgui.formats.pairing import Entry, count_fault, sentences
from dotgui.formats.sentence_alignment import likeness
from dotgui.formats.text.packing import inner_name

Part = tuple[Path, Sequence[Entry]]
"""A file and its trees."""

_ID = re.compile(r"""(?:sent_id\s*=\s*|#BOS\s+|<(?:s|alpino_ds)\s[^>]*?\bid=["'])([^\s"']+)""")
_BY_PLACE, _BY_ID = "by place, tree n with tree n", "by sentence id"


@dataclass(slots=True)
class Matching:
    uneven: bool
    """Whether sides of unequal length are paired as far as they go, rather than refused."""
    sources: list[Entry] = field(default_factory=list)
    targets: list[Entry] = field(default_factory=list)
    alone: list[tuple[Side, Entry]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    _has_drifted: bool = False
    _ways: dict[str, None] = field(default_factory=dict)

    def match(self, paths: Sequence[Path], parts: Sequence[Sequence[Part]]) -> None:
        """Pair the trees of two files or folders. Raises FormatError if they do not fit."""
        keys = _file_keys(paths, parts)
        if keys:
            self._match_files(keys, parts)
        else:
            self._match_trees(paths, [[e for _, part in side for e in part] for side in parts])
        how = " or ".join(self._ways)
        if keys:
            how = f"by file name, and within the files {how}"
        elif any(len(side) > 1 for side in parts):
            how += ", through the files in order of name, as the sides do not share their names"
        self.notes.insert(0, f"{paths[0]} and {paths[1]} were paired {how}")
        if damaged := [entry for _, entry in self.alone if isinstance(entry, Damage)]:
            raise error_listing(damaged)
        words = map(sentences, (self.sources, self.targets))
        if not self._has_drifted and (warning := sentence_alignment.drift_warning(*words)):
            self.notes.append(warning)

    def _match_files(self, keys: Sequence[Sequence[str]], parts: Sequence[Sequence[Part]]) -> None:
        keyed = [dict(zip(*both, strict=True)) for both in zip(keys, parts, strict=True)]
        for key, (path, entries) in keyed[0].items():
            if key in keyed[1]:
                other, partners = keyed[1][key]
                self._match_trees((path, other), (entries, partners))
        lone = []
        for side, own, others in zip(Side, keyed, reversed(keyed), strict=True):
            for path, entries in (part for key, part in own.items() if key not in others):
                self.alone += [(side, entry) for entry in entries]
                lone.append(str(path))
        if lone:
            self.notes.append(f"files without a partner, whose trees are unpaired: {listed(lone)}")

    def _match_trees(self, paths: Sequence[Path], sides: Sequence[Sequence[Entry]]) -> None:
        ids = [list(map(_id_of, side)) for side in sides]
        keys = shared_keys(*ids)
        # Each side may have been numbered by itself, and then a missing tree shifts its ids too.
        if keys and is_counting(ids[0]) and is_counting(ids[1]) and keys[0] != keys[1]:
            longer, shorter = sorted(map(sentences, sides), key=len, reverse=True)
            same_start = keys[0][0] == keys[1][0]
            if not same_start or sentence_alignment.drift_point(longer, shorter) < len(shorter):
                keys = None
        if keys and len(sides[0]) == len(sides[1]) and _places_fit_better(keys, sides):
            self.notes.append(f"{paths[0]}: by length and shared words, its ids name no partners")
            keys = None
        if keys:
            self._match_ids(keys, ids, sides, paths)
            return
        self._ways[_BY_PLACE] = None
        if fault := count_fault(sides, paths):
            if not self.uneven:
                raise fault
            self.notes.append(f"{fault}. The last trees of the longer side are left unpaired")
            self._has_drifted = True
        count = min(map(len, sides))
        self.sources += sides[0][:count]
        self.targets += sides[1][:count]
        self.alone += [(s, e) for s, side in zip(Side, sides, strict=True) for e in side[count:]]

    def _match_ids(
        self,
        keys: Sequence[Sequence[str]],
        ids: Sequence[Sequence[str]],
        sides: Sequence[Sequence[Entry]],
        paths: Sequence[Path],
    ) -> None:
        self._ways[_BY_ID] = None
        partners, shared = dict(zip(keys[1], sides[1], strict=True)), {*keys[0]} & {*keys[1]}
        for key, entry in zip(keys[0], sides[0], strict=True):
            if key in shared:
                self.sources.append(entry)
                self.targets.append(partners[key])
        for n, side in enumerate(Side):
            lone = [place for place, key in enumerate(keys[n]) if key not in shared]
            self.alone += [(side, sides[n][place]) for place in lone]
            if lone:
                names = listed([ids[n][place] for place in lone])
                self.notes.append(f"{paths[n]}: ids without a partner, left unpaired: {names}")


def _file_keys(paths: Sequence[Path], parts: Sequence[Sequence[Part]]) -> list[list[str]] | None:
    if any(side[0][0] == path for path, side in zip(paths, parts, strict=True)):
        return None
    inner = [
        [inner_name(file.relative_to(path)) for file, _ in side]
        for path, side in zip(paths, parts, strict=True)
    ]
    stems = [[file.with_suffix("").as_posix() for file in side] for side in inner]
    return shared_keys(*stems) or shared_keys(*([f.as_posix() for f in side] for side in inner))


def _places_fit_better(keys: Sequence[Sequence[str]], sides: Sequence[Sequence[Entry]]) -> bool:
    """Sides that were aligned by hand keep their own ids, of which some may happen to be alike."""
    if set(keys[0]) == set(keys[1]):
        return False
    source, target = map(sentences, sides)
    partners = dict(zip(keys[1], target, strict=True))
    keyed = zip(keys[0], source, strict=True)
    by_id = fmean(likeness(sentence, partners[key]) for key, sentence in keyed if key in partners)
    return fmean(map(likeness, source, target)) > by_id + 0.1


def _id_of(entry: Entry) -> str:
    if isinstance(entry, Damage):
        found = _ID.search(entry.text)
        return found[1] if found else ""
    return entry.tree.id
