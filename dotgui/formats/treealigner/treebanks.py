"""The two treebanks that a TreeAligner file names, and where in them a link ends."""

import re
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from dotgui.corpus import Tree
from dotgui.formats.damage import Damage
from dotgui.formats.errors import FormatError, as_one
from dotgui.formats.text.files import read_text
from dotgui.formats.tiger import format as tiger
from dotgui.formats.treealigner import header
from dotgui.formats.treealigner.sentence_groups import Sentence
from dotgui.formats.xml.elements import Element, broken_part
from dotgui.progress import Progress, silent

PLACES = "dotgui-places"
"""In the text of a damaged pair, where its sentences stood in their treebank."""

_MAX_ENDS = 100
_ID = re.compile(r"""\b(?:node_)?id\s*=\s*["']([^"'<>]*)""")
_TREEBANK_ID = re.compile(r"""\btreebank_id\s*=\s*["']([^"'<>]*)""")


class Treebanks:
    def __init__(self, root: Element, alignment: Path, progress: Progress) -> None:
        """Read those that `root` names. Raises FormatError with the faults of both."""
        self._alignment = alignment
        self._elements = list(root.below("treebank"))
        self.sides = {treebank.get("id"): side for side, treebank in enumerate(self._elements)}
        if len(self._elements) != 2 or len(self.sides) != 2:
            line = (self._elements or [root])[-1].line
            raise FormatError(alignment, line, "the file must name two treebanks, each with its id")
        self.headers: list[list[Element]] = []
        self.trees: dict[Sentence, Tree | Damage] = {}
        self._paths: list[Path] = []
        self._homes: defaultdict[tuple[int, str], set[Sentence]] = defaultdict(set)
        """The sentences that have a node with some id, on some side."""
        faults = []
        for side in (0, 1):
            try:
                self._read(side, progress)
            except FormatError as error:
                faults.append(error)
        if faults:
            raise as_one(faults)

    def side_names(self) -> list[str]:
        languages = [treebank.get("language") for treebank in self._elements]
        if len(set(languages) - {"", "Unknown"}) == 2:
            return languages
        stems = [path.stem for path in self._paths]
        return stems if stems[0] != stems[1] else ["source", "target"]

    def ends(self, align: Element) -> tuple[list[Sentence], list[FormatError]]:
        """The sentences of a link's nodes, and its faults."""
        found: list[Sentence] = []
        path = self._alignment
        if broken := broken_part(align):
            banks, ids = _TREEBANK_ID.findall(broken.text), _ID.findall(broken.text)
            for bank, name in zip(banks, ids, strict=False) if len(banks) == len(ids) else ():
                found += sorted(self._homes.get((self.sides.get(bank, -1), name), ()))[:1]
            return found, [FormatError(path, broken.line, broken.get("cause"))]
        nodes = [child for child in align.children if child.tag == "node"]
        causes = [] if len(nodes) > 1 else [(align.line, "the link has fewer than two nodes")]
        if len(nodes) > _MAX_ENDS:
            return [], [FormatError(path, align.line, f"the link has over {_MAX_ENDS} nodes")]
        for node in nodes:
            bank, name = node.get("treebank_id"), node.get("node_id")
            if bank not in self.sides:
                causes.append((node.line, f"there is no treebank with the id “{bank}”"))
            elif len(homes := self._homes.get((self.sides[bank], name), set())) == 1:
                found += homes
            else:
                where = self._paths[self.sides[bank]].name
                how = "more than one" if homes else "no"
                causes.append((node.line, f"{where} has {how} node “{name}”"))
        return found, [FormatError(path, line, cause) for line, cause in causes]

    def _read(self, side: int, progress: Progress) -> None:
        treebank, path = self._elements[side], self._alignment
        # The text of a damaged pair has its sentences inside it.
        if root := next(treebank.below("corpus"), None):
            treebank.children, progress = [], silent
        else:
            path = header.treebank_path(treebank, self._alignment)
            root = tiger.parse_treebank(read_text(path))
        head, trees = tiger.read_treebank(root, path, progress)
        self._paths.append(path)
        self.headers.append(head)
        places = dict(enumerate(treebank.get(PLACES).split()))
        for place, tree in enumerate(trees):
            if isinstance(tree, Tree):
                home = (header.PLACE, places.get(place, str(place)))
                ids = list(node_ids(tree))
                tree = replace(tree, attributes=(*tree.attributes, home))
            else:
                ids = _ID.findall(tree.text)
            self.trees[side, place] = tree
            for name in ids:
                self._homes[side, name].add((side, place))


def node_ids(tree: Tree) -> dict[str, int]:
    """Each node's id in the tree, by its id in the file."""
    return {v: node.id for node in tree.nodes.values() for k, v in node.attributes if k == "id"}
