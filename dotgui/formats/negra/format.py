"""NEGRA export as a treebank format: one reader, and a writer for each version."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.corpus.headers import NEGRA_HEADER, annotations
from dotgui.corpus.surface import with_words
from dotgui.formats.damage import Damage
from dotgui.formats.export_losses import Detail, detail_losses, tree_tally
from dotgui.formats.negra import reader as negra_reading
from dotgui.formats.negra.reader import BOS_FIELDS, FORMAT_LINE, OLD_ID, RESERVED, ROOT_LABEL, VOICE
from dotgui.formats.penn.brackets import TRACE_LABEL
from dotgui.formats.text.files import TextFile
from dotgui.progress import Progress

_START = re.compile(r"(?:\s*+%%.*+)*+\s*+#(?:FORMAT[ \t]+[0-9]|BO[ST][ \t])", re.IGNORECASE)
_NUMBER = re.compile(r"[0-9]{1,9}")
_BREAK = re.compile(r"[\t\r\n]")


@dataclass(frozen=True, slots=True)
class Export:
    version: int
    """The version that it writes. It reads both."""

    def recognises(self, text: str) -> bool:
        return bool(_START.match(text))

    def read_trees(self, file: TextFile, progress: Progress) -> list[Tree | Damage]:
        return negra_reading.read_trees(file, progress)

    def write_trees(self, trees: Sequence[Tree]) -> str:
        declaration = f"#FORMAT {self.version}"
        lines: list[str] = []
        ids = [tree.id for tree in trees]
        numbered = len(set(ids)) == len(ids) and all(map(_NUMBER.fullmatch, ids))
        for number, tree in enumerate(trees, 1):
            if header := dict(tree.attributes).get(NEGRA_HEADER):
                lines.append(FORMAT_LINE.sub(declaration, header))
            if number == 1 and not FORMAT_LINE.search(header or ""):
                lines.insert(0, declaration)
            lines += self._sentence(tree, tree.id if numbered else str(number))
        return "".join(f"{line}\n" for line in lines)

    def tree_losses(self, trees: Sequence[Tree]) -> list[str]:
        def lost(node: Node) -> bool:
            lemma = self.version == 4 and isinstance(node, Phrase)
            kept = {"morph" if "morph" in dict(node.attributes) else "feats", "comment"}
            return any(
                n not in kept and not (lemma and n == "lemma")
                for n, _ in annotations(node.attributes)
            )

        tests: dict[str, Callable[[Tree], bool]] = {
            "node attributes that have no column": lambda t: any(map(lost, t.nodes.values())),
            "sentence attributes": lambda tree: any(
                name not in (*BOS_FIELDS, "comment", NEGRA_HEADER)
                for name, _ in annotations(tree.attributes)
            ),
            "empty words, tabs and line breaks in words, and spaces around them": lambda tree: any(
                _plain(word.form) != word.form or not word.form for word in tree.words
            ),
            "spaces in sentence ids and edge labels": lambda tree: any(
                _token(name) != name for name in (tree.id, *(n.edge for n in tree.nodes.values()))
            ),
            "secondary edges from words": lambda tree: any(
                isinstance(tree.nodes[edge.parent], Word) for edge in tree.secondary_edges
            ),
        }
        dropped = Detail.HEADS | Detail.MULTIWORDS
        dropped |= Detail.LEMMAS if self.version == 3 else Detail.NOTHING
        return detail_losses(trees, ~dropped) + tree_tally(trees, tests)

    def _sentence(self, tree: Tree, number: str) -> Iterator[str]:
        given = dict(tree.attributes)
        # Other tools want a number, and all four fields.
        own = _is_own(tree) and OLD_ID not in given
        name = _token(tree.id) if own else number
        remarks = [f"sent_id = {_token(tree.id)}"] * (not own and tree.id not in ("", name))
        remarks += [_plain(given["comment"])] if "comment" in given else []
        fields = [_token(given.get(field, "")) for field in BOS_FIELDS]
        while own and fields and not fields[-1]:
            fields.pop()
        yield from (f"%% {_plain(comment)}".rstrip() for comment in tree.comments)
        opening = " ".join(["#BOS", name, *(field or "0" for field in fields)])
        yield opening + "".join(f" %% {remark}" for remark in remarks)
        numbers = _phrase_numbers(tree)
        secondary: defaultdict[int, list[str]] = defaultdict(list)
        for edge in tree.secondary_edges:
            if edge.parent in numbers:
                secondary[edge.child] += [_cell(_token(edge.label)), str(numbers[edge.parent])]
        phrases = sorted((n for n in numbers if numbers[n]), key=numbers.__getitem__)
        for node in (*tree.words, *(tree.nodes[n] for n in phrases)):
            given = dict(node.attributes)
            word = node if isinstance(node, Word) else None
            cells = [_cell(word.form) if word else f"#{numbers[node.id]}"]
            cells += [_cell(word.lemma if word else given.get("lemma", ""))] * (self.version == 4)
            morph = given.get("morph", given.get("feats", ""))
            cells += [_cell(node.label), _cell(morph), _cell(_token(node.edge))]
            cells.append(str(numbers[tree.parents[node.id].id]) if node is not tree.root else "0")
            cells += secondary[node.id]
            comment = given.get("comment", "")
            if word and word.empty != (word.label == TRACE_LABEL):
                comment += f" {VOICE[word.empty]}"
            cells += [f"%% {_plain(comment)}"] if comment else []
            yield "\t".join(cells)
        yield f"#EOS {name}"


def for_peers(tree: Tree) -> Tree:
    """Other tools part the columns at any space, so words from elsewhere lose theirs."""

    def joined(word: Word) -> Word:
        new = replace(
            word, form=_token(word.form), lemma=_token(word.lemma), label=_token(word.label)
        )
        return word if new == word else new

    root = tree.root if _is_own(tree) else with_words(tree.root, joined)
    return tree if root is tree.root else replace(tree, root=root)


def _is_own(tree: Tree) -> bool:
    """Whether the tree has the id and the root that the reader gives."""
    root = tree.root
    return bool(tree.id) and (root.id, root.label, root.attributes) == (0, ROOT_LABEL, ())


def _phrase_numbers(tree: Tree) -> dict[int, int]:
    """The file's own numbers if each is below its parent's, as the format asks, or new ones."""
    root = tree.root
    virtual = isinstance(root, Phrase) and root.label == ROOT_LABEL
    virtual = virtual and not root.edge and not {"morph", "comment"} & dict(root.attributes).keys()
    top = {root.id: 0} if virtual else {}
    ids = [n for n, node in tree.nodes.items() if isinstance(node, Phrase) and n not in top]
    inner = (n for n in ids if n in tree.parents and tree.parents[n].id not in top)
    if all(500 <= n < 1000 for n in ids) and all(n < tree.parents[n].id for n in inner):
        return top | {n: n for n in ids}
    return top | {n: number for number, n in enumerate(reversed(ids), 500)}


def _plain(text: str) -> str:
    return _BREAK.sub(" ", text).strip(" ")


def _token(text: str) -> str:
    return "_".join(text.split())


def _cell(text: str) -> str:
    text = _plain(text)
    return "\\" * bool(RESERVED.match(text)) + text or "--"
