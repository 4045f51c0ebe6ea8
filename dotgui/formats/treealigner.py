"""Reads Stockholm TreeAligner XML, with the two TIGER-XML treebanks that it names."""

import json
import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from pathlib import Path

from dotgui.corpus import Corpus, DamagedPair, Link, Origin, Pair, Side, Status, Tree, Unpaired
from dotgui.formats import tiger
from dotgui.formats import treealigner_header as header
from dotgui.formats.damage import Damage
from dotgui.formats.errors import FormatError
from dotgui.formats.sentence_groups import Sentence, sentence_groups
from dotgui.formats.text_files import TextFile, read_text
from dotgui.formats.tiger_joining import joined
from dotgui.formats.tiger_writing import name_all, sentence_element
from dotgui.formats.xml_elements import (
    INSTRUCTION,
    Element,
    broken_part,
    has_root,
    parse_around_faults,
    written,
)
from dotgui.formats.xml_remnants import CHILDREN, attributes_of, kept
from dotgui.progress import Progress, silent

_MAX_ENDS = 100
_ID = re.compile(r"""\b(?:node_)?id\s*=\s*["']([^"'<>]*)""")
_TREEBANK_ID = re.compile(r"""\btreebank_id\s*=\s*["']([^"'<>]*)""")


def recognises(text: str) -> bool:
    return has_root(text, "treealign")


def read(files: Sequence[TextFile], progress: Progress = silent) -> Corpus:
    if len(files) > 1:
        cause = "a TreeAligner file names its own treebanks: give it alone"
        raise FormatError(files[0].path, None, cause)
    try:
        return _Alignment(files[0], progress).corpus()
    except FormatError as error:
        if error.file is None:
            raise FormatError(files[0].path, error.line, error.cause) from error
        raise


@dataclass
class _Group:
    """What goes into one pair."""

    sentences: list[Sentence] = field(default_factory=list)
    aligns: list[Element] = field(default_factory=list)
    faults: list[FormatError] = field(default_factory=list)
    statement: Element | None = None


class _Alignment:
    def __init__(self, file: TextFile, progress: Progress) -> None:
        self.path, self.progress = file.path, progress
        self.root = parse_around_faults(file.text, file.path, "align", "alignments")
        self.treebanks = list(self.root.below("treebank"))
        self.sides = {treebank.get("id"): side for side, treebank in enumerate(self.treebanks)}
        if len(self.treebanks) != 2 or len(self.sides) != 2:
            line = (self.treebanks or [self.root])[-1].line
            raise FormatError(self.path, line, "the file must name two treebanks, each with its id")
        self.names = header.type_names(self.root)
        self.paths: list[Path] = []
        self.headers: list[list[Element]] = []
        self.trees: dict[Sentence, Tree | Damage] = {}
        self.homes: defaultdict[tuple[int, str], set[Sentence]] = defaultdict(set)
        """The sentences that have a node with some id, on some side."""
        faults = []
        for side in (0, 1):
            try:
                self.read_side(side)
            except FormatError as error:
                faults += [FormatError(error.file, error.line, error.cause), *error.further]
        if faults:
            raise FormatError(faults[0].file, faults[0].line, faults[0].cause, faults[1:])

    def read_side(self, side: int) -> None:
        treebank, path = self.treebanks[side], self.path
        # The text of a damaged pair has its sentences inside it.
        if root := next(treebank.below("corpus"), None):
            treebank.children = []
            progress: Progress = silent
        else:
            path, progress = header.treebank_path(treebank, self.path), self.progress
            root = tiger.parse_treebank(read_text(path))
        head, trees = tiger.read_treebank(root, path, progress)
        self.paths.append(path)
        self.headers.append(head)
        places = dict(enumerate(treebank.get("dotgui-places").split()))
        for place, tree in enumerate(trees):
            if isinstance(tree, Tree):
                home = (header.PLACE, places.get(place, str(place)))
                ids = list(_node_ids(tree))
                tree = replace(tree, attributes=(*tree.attributes, home))
            else:
                ids = _ID.findall(tree.text)
            self.trees[side, place] = tree
            for name in ids:
                self.homes[side, name].add((side, place))

    def corpus(self) -> Corpus:
        groups, others = self.groups()
        pairs: list[Pair] = []
        unpaired: list[Unpaired] = []
        damaged: list[DamagedPair] = []
        used: set[str] = set()
        for group in groups:
            position = len(pairs) + len(damaged)
            if position % 200 == 0:
                self.progress(f"Reading {self.path.name}", position, len(groups))
            found = [self.trees[sentence] for sentence in group.sentences]
            faults = [FormatError(d.file, d.line, d.cause) for d in found if isinstance(d, Damage)]
            if faults := faults + group.faults:
                damaged.append(self.damaged(group, position, faults))
            elif len(found) == 1 and isinstance(found[0], Tree):
                unpaired.append(Unpaired(list(Side)[group.sentences[0][0]], found[0]))
            else:
                pair = self.pair(group, str(position + 1))
                while pair.id in used:
                    pair = replace(pair, id=pair.id + "'")
                used.add(pair.id)
                pairs.append(pair)
        attributes = (
            *kept(header.HEADER, [self.root]),
            *kept(header.TREEBANK_HEADERS[0], self.headers[0]),
            *kept(header.TREEBANK_HEADERS[1], self.headers[1]),
            *((header.TYPE_NAMES[kind], name) for kind, name in self.names.items()),
            (header.SIZE, str(sum(len(group.aligns) for group in groups) + len(others))),
            *kept(header.OTHER_LINKS, others),
        )
        source, target = self.side_names()
        corpus = Corpus(tuple(pairs), source, target, {}, tuple(unpaired), attributes)
        return replace(corpus, damaged=tuple(damaged))

    def side_names(self) -> list[str]:
        languages = [treebank.get("language") for treebank in self.treebanks]
        if len(set(languages) - {"", "Unknown"}) == 2:
            return languages
        stems = [path.stem for path in self.paths]
        return stems if stems[0] != stems[1] else ["source", "target"]

    def groups(self) -> tuple[list[_Group], list[Element]]:
        """Every sentence's group, in the order of the files, and the links that fit in none."""
        aligns, statements = self.take_links(self.root)
        ends = [self.ends(align) for align in aligns]
        by_id = {(s[0], t.id): s for s, t in self.trees.items() if isinstance(t, Tree)}
        stated = []
        for statement in statements:
            names = _statement(statement)
            sides = [
                [by_id[side, name] for name in listed if (side, str(name)) in by_id]
                for side, listed in enumerate(map(names.get, Side))
                if isinstance(listed, list) and all(isinstance(name, str) for name in listed)
            ]
            if len(sides) == 2 and all(sides):
                stated.append((statement, sides[0] + sides[1]))
        together = sentence_groups(
            (sentences for _, sentences in stated),
            (two for found, _ in ends for two in product(found, found) if two[0][0] < two[1][0]),
        )
        groups: dict[Sentence, _Group] = {}
        for sentence in self.trees:
            members = together.get(sentence, [sentence])
            groups[sentence] = groups.get(members[0]) or _Group(members)
        for statement, sentences in stated:
            groups[sentences[0]].statement = statement
        ordered = [group for sentence, group in groups.items() if group.sentences[0] == sentence]
        others = []
        for align, (found, faults) in zip(aligns, ends, strict=True):
            if not found:
                ordered.append(_Group([], [align], faults))
            elif faults or (
                len({side for side, _ in found}) == 2
                and all(groups[sentence] is groups[found[0]] for sentence in found)
            ):
                groups[found[0]].aligns.append(align)
                groups[found[0]].faults += faults
            else:
                others.append(align)
        return ordered, others

    def take_links(self, holder: Element) -> tuple[list[Element], list[Element]]:
        """Take the links and the statements about pairs out of the document."""
        aligns, statements, rest = [], [], []
        for child in holder.children:
            if child.tag == "align":
                aligns.append(child)
            elif child.tag == INSTRUCTION and child.text.startswith(header.PAIRING):
                statements.append(child)
            else:
                deeper = self.take_links(child)
                aligns += deeper[0]
                statements += deeper[1]
                rest.append(child)
        holder.children = rest
        return aligns, statements

    def ends(self, align: Element) -> tuple[list[Sentence], list[FormatError]]:
        """The sentences of a link's nodes, and its faults."""
        found: list[Sentence] = []
        if broken := broken_part(align):
            banks, ids = _TREEBANK_ID.findall(broken.text), _ID.findall(broken.text)
            for bank, name in zip(banks, ids, strict=False) if len(banks) == len(ids) else ():
                found += sorted(self.homes.get((self.sides.get(bank, -1), name), ()))[:1]
            return found, [FormatError(self.path, broken.line, broken.get("cause"))]
        nodes = [child for child in align.children if child.tag == "node"]
        causes = [] if len(nodes) > 1 else [(align.line, "the link has fewer than two nodes")]
        if len(nodes) > _MAX_ENDS:
            return [], [FormatError(self.path, align.line, f"the link has over {_MAX_ENDS} nodes")]
        for node in nodes:
            bank, name = node.get("treebank_id"), node.get("node_id")
            if bank not in self.sides:
                causes.append((node.line, f"there is no treebank with the id “{bank}”"))
            elif len(homes := self.homes.get((self.sides[bank], name), set())) == 1:
                found += homes
            else:
                where = self.paths[self.sides[bank]].name
                how = "more than one" if homes else "no"
                causes.append((node.line, f"{where} has {how} node “{name}”"))
        return found, [FormatError(self.path, line, cause) for line, cause in causes]

    def pair(self, group: _Group, number: str) -> Pair:
        found = [(side, self.trees[side, place]) for side, place in group.sentences]
        source, target = (
            joined([tree for own, tree in found if own == side and isinstance(tree, Tree)])
            for side in (0, 1)
        )
        ids = _node_ids(source), _node_ids(target)
        kinds = {name: kind for kind, name in self.names.items()}
        links = []
        for align in group.aligns:
            values = dict(align.attributes)
            name = values.pop("type", "")
            rest = kept(CHILDREN, (child for child in align.children if child.tag != "node"))
            nodes = [child for child in align.children if child.tag == "node"]
            sides = [[n for n in nodes if self.sides[n.get("treebank_id")] == s] for s in (0, 1)]
            for two in product(*sides):
                attributes = attributes_of(values) + rest
                for key, node in zip(header.NODES, two, strict=True):
                    if len(node.attributes) > 2 or node.children:
                        attributes += kept(key, [node])
                one, other = (ids[side][node.get("node_id")] for side, node in enumerate(two))
                kind, confidence = kinds.get(name, name), _confidence(align)
                links.append(Link(one, other, kind, Origin.IMPORTED, confidence, attributes))
        pair = Pair(number, source, target, tuple(links))
        return _as_stated(pair, group.statement) if group.statement else pair

    def damaged(self, group: _Group, position: int, faults: list[FormatError]) -> DamagedPair:
        """The group as a TreeAligner file that has the sentences inside it."""
        lines = ["<treealign>"]
        for side, treebank in enumerate(self.treebanks):
            places = " ".join(str(place) for own, place in group.sentences if own == side)
            start = Element("treebank", {"id": treebank.get("id"), "dotgui-places": places})
            lines.append(written(start).removesuffix("/>") + "><corpus>")
            for tree in (self.trees[s] for s in group.sentences if s[0] == side):
                if isinstance(tree, Damage):
                    lines.append(tree.text)
                else:
                    lines.append(written(sentence_element(tree, *name_all([tree])[0], ())))
            lines.append("</corpus></treebank>")
        links = [*filter(None, [group.statement]), *group.aligns]
        lines += ["<alignments>", *map(written, links), "</alignments>", "</treealign>", ""]
        first, further = faults[0], tuple(map(str, faults[1:]))
        texts = ("\n".join(lines),)
        file = first.file or str(self.path)
        return DamagedPair(position, "treealigner", texts, file, first.line, first.cause, further)


def _node_ids(tree: Tree) -> dict[str, int]:
    return {v: node.id for node in tree.nodes.values() for k, v in node.attributes if k == "id"}


def _confidence(align: Element) -> float:
    try:
        confidence = float(align.get("prob"))
    except ValueError:
        return 0.0 if align.get("type") == header.REMARK else 1.0
    return confidence if 0 <= confidence <= 1 else 1.0


def _statement(instruction: Element) -> dict[str, object]:
    try:
        values = json.loads(instruction.text.removeprefix(header.PAIRING))
    except (ValueError, RecursionError):
        values = None
    if not isinstance(values, dict):
        raise FormatError(None, instruction.line, "the dotgui-pair instruction is no JSON object")
    return values


def _as_stated(pair: Pair, instruction: Element) -> Pair:
    values = _statement(instruction)
    try:
        weight, status = float(str(values.get("weight", 1))), values.get("status", pair.status)
        if not 0 <= weight < math.inf:
            raise ValueError(weight)
        name, note = str(values.get("id", pair.id)), str(values.get("note", ""))
        return replace(pair, id=name, weight=weight, note=note, status=Status(str(status)))
    except ValueError as error:
        cause = "the dotgui-pair instruction has a bad weight or status"
        raise FormatError(None, instruction.line, cause) from error
