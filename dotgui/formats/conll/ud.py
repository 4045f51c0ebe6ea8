"""Makes the sentences of a CoNLL-U file meet level 2 of the UD validator, and says how.

Three things are left alone. A sentence that was not valid in its own file comes back as it was
until it is edited. A dependency tree keeps every relation that it has. And a treebank with a scheme
of its own, such as SUD, keeps its tags, features and roots too.
"""

import re
import unicodedata
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from dotgui.corpus import Tree, Word
from dotgui.corpus.headers import LAYOUT
from dotgui.corpus.spacing import NO_SPACE
from dotgui.corpus.surface import with_words
from dotgui.formats.conll.ud_labels import TAGS, is_relation, sorted_features, universal_tag

Row = dict[str, str]
"""A line's cells by their columns. An empty one is ""."""

AS_READ = f"{LAYOUT}as read"
"""On the trees of a file that is not valid UD: their `fingerprint` when they were read."""
SENTENCE_ID = re.compile(r"sent_id\s*=\s*(.*)")
TEXT = re.compile(r"text\s*=\s*(.*)")

_BREAK = re.compile(r"new(?:doc|par)\b")
_MOST_SLIPS = 4
_FREE_TEXT = ("lemma", "misc")
_LOOSE_SPACE = r"\s{2,}|[\t-\r]"


@dataclass(slots=True)
class Sentence:
    comments: list[str]
    rows: list[Row]
    changes: set[str] = field(default_factory=set)
    """What had to give way to the rules, in words."""

    @property
    def words(self) -> list[Row]:
        return [row for row in self.rows if row["id"].isdigit()]

    @property
    def nodes(self) -> list[Row]:
        return [row for row in self.rows if "-" not in row["id"]]

    def tokens(self) -> Iterator[Row]:
        last = 0
        for row in self.rows:
            if "-" in row["id"]:
                last = int(row["id"].partition("-")[2])
                yield row
            elif row["id"].isdigit() and int(row["id"]) > last:
                yield row


def fingerprint(tree: Tree) -> str:
    words = [(w.id, w.form, w.label, w.head, w.edge, w.empty) for w in tree.words]
    return f"{zlib.crc32(ascii(words).encode()):08x}"


def seem_valid(trees: Sequence[Tree]) -> bool:
    """Whether a file's trees have none of the faults that `make_valid` would mend."""
    enhanced = {any("deps" in dict(word.attributes) for word in tree.words) for tree in trees}
    named = len({tree.id for tree in trees}) == len(trees)
    return named and len(enhanced) < 2 and all(map(_seems_valid, trees))


def _seems_valid(tree: Tree) -> bool:
    tokens = {token.words[0]: token for token in tree.multiwords}
    inner = {word for token in tree.multiwords for word in token.words[1:]}
    text, roots = [], 0
    for word in tree.words:
        given = dict(word.attributes)
        features = given.get("feats", "")
        if given.get("deps") == "_" or (features and sorted_features(features) != features):
            return False
        if word.empty:
            if not any(edge.child == word.id for edge in tree.secondary_edges):
                return False
            continue
        if word.label not in TAGS or not is_relation(word.edge) or "head" in given:
            return False
        roots += word.head is None
        if word.id not in inner:
            token = tokens.get(word.id, word)
            text.append(token.form + " " * (NO_SPACE not in dict(token.attributes).get("misc", "")))
    written = [found[1].split() for found in map(TEXT.match, tree.comments) if found]
    return roots == 1 and len(tree.id.split()) == 1 and written == ["".join(text).split()]


def for_peers(tree: Tree) -> Tree:
    """The tree with no space around its words, and none but single ones within."""

    def tidy(word: Word) -> Word:
        form = re.sub(_LOOSE_SPACE, " ", word.form.strip())
        return word if form == word.form else replace(word, form=form)

    root = with_words(tree.root, tidy)
    is_kept = root is tree.root or (AS_READ, fingerprint(tree)) in tree.attributes
    return tree if is_kept else replace(tree, root=root)


def make_valid(sentences: Sequence[Sentence], trees: Sequence[Tree]) -> None:
    """Mend in place the `sentences` that were made of `trees`."""
    marks = [dict(tree.attributes).get(AS_READ) for tree in trees]
    kept = [bool(mark) and mark == fingerprint(t) for mark, t in zip(marks, trees, strict=True)]
    own_scheme = _has_own_scheme(sentences, trees, kept)
    enhanced = any(row["deps"] or "." in row["id"] for s in sentences for row in s.nodes)
    taken = {tree.id for tree in trees}
    seen: set[str] = set()
    for number, (sentence, tree) in enumerate(zip(sentences, trees, strict=True)):
        if kept[number]:
            seen.add(tree.id)
            continue
        _tidy_cells(sentence)
        universal = not (own_scheme and tree.dependency)
        # Text that awaits its parse has no heads to mend.
        if any(row["head"] for row in sentence.words):
            if universal:
                _one_root(sentence)
                _universal_labels(sentence, tree.dependency)
            if enhanced:
                _connect(sentence)
        following = sentences[number + 1].comments if number + 1 < len(sentences) else ()
        _spacing(sentence, any(map(_BREAK.match, following)))
        _name(sentence, tree.id, number + 1, seen, taken)
        renew_text(sentence)


def _has_own_scheme(
    sentences: Sequence[Sentence], trees: Sequence[Tree], kept: Sequence[bool]
) -> bool:
    """Odd labels are slips, unless the file itself had them, or they are used throughout."""
    tags: Counter[bool] = Counter()
    relations: Counter[str] = Counter()
    for sentence, tree, is_kept in zip(sentences, trees, kept, strict=True):
        for row in sentence.words if tree.dependency else ():
            odd_tag = bool(row["upos"]) and row["upos"] not in TAGS
            odd_relation = "" if is_relation(row["deprel"]) else row["deprel"]
            if is_kept and (odd_tag or odd_relation):
                return True
            tags[odd_tag] += 1
            relations[odd_relation] += 1
    usual = relations.pop("", 0)
    return tags[True] > tags[False] or relations.total() >= min(_MOST_SLIPS + 1, usual or 1)


def _tidy_cells(sentence: Sentence) -> None:
    for row in sentence.rows:
        for column, value in row.items():
            if column == "form" and "-" not in row["id"]:
                row[column] = unicodedata.normalize("NFC", value)
            elif value and not (value.isascii() and value.isalnum()):
                joint = " " if column in _FREE_TEXT and "-" not in row["id"] else "_"
                tidy = re.sub(_LOOSE_SPACE if joint == " " else r"\s+", joint, value.strip())
                row[column] = unicodedata.normalize("NFC", tidy)
                if row[column] != value:
                    sentence.changes.add("white space and loose accents that a column cannot hold")
        row["form"] = row["form"] or "_"


def _one_root(sentence: Sentence) -> None:
    roots = [row for row in sentence.words if row["head"] in ("", "0", row["id"])]
    root = min(roots, key=lambda row: (row["deprel"] != "root", row["upos"] == "PUNCT"))
    root["head"], root["deprel"] = "0", root["deprel"] or "root"
    for row in roots:
        if row is not root:
            sentence.changes.add("further roots, which come to depend on the first")
            old = f"0:{row['deprel'] or 'dep'}"
            row["head"] = root["id"]
            row["deprel"] = "dep" if row["deprel"] == "root" else row["deprel"]
            row["deps"] = "|".join(arc for arc in row["deps"].split("|") if arc != old)


def _universal_labels(sentence: Sentence, keep_relations: bool) -> None:
    def set_aside(row: Row, name: str, value: str) -> None:
        if value.strip("-"):
            sentence.changes.add("labels that UD does not have, which move to XPOS or MISC")
            add_misc(row, name, value)

    for row in sentence.nodes:
        is_word, tag, relation = row["id"].isdigit(), row["upos"], row["deprel"]
        if tag not in TAGS:
            row["upos"] = universal_tag(tag, row["form"]) if is_word else ""
            if tag and not row["xpos"]:
                row["xpos"] = tag
            elif tag != row["xpos"]:
                set_aside(row, "Tag", tag)
        is_odd = is_word and not is_relation(relation)
        if is_odd and relation and keep_relations:
            sentence.changes.add("validity as UD, since relations that UD lacks are kept")
        elif is_odd:
            if keep_relations:
                sentence.changes.add("blank relations, which become dep or punct")
            plain = "root" if row["head"] == "0" else "punct" if row["upos"] == "PUNCT" else "dep"
            row["deprel"] = relation.lower() if is_relation(relation.lower()) else plain
            set_aside(row, "Edge", relation if row["deprel"] != relation.lower() else "")
        if features := row["feats"]:
            row["feats"] = sorted_features(features)
            set_aside(row, "Morph", "" if row["feats"] else features)


def _connect(sentence: Sentence) -> None:
    """Give DEPS to every node, such that each can be reached from the root."""
    nodes = {row["id"]: row for row in sentence.nodes}
    root = next((row["id"] for row in sentence.words if row["head"] == "0"), "0")
    arcs: dict[str, set[tuple[str, str]]] = {}
    below: defaultdict[str, list[str]] = defaultdict(list)
    for name, row in nodes.items():
        given = (arc.partition(":")[::2] for arc in row["deps"].split("|"))
        arcs[name] = {
            (head, label or "dep")
            for head, label in given
            if head != name and (head == "0" or head in nodes)
        }
        for head, _ in arcs[name]:
            below[head].append(name)
    reached: set[str] = set()

    def reach(start: str) -> None:
        stack = [start]
        while stack:
            if (name := stack.pop()) not in reached:
                reached.add(name)
                stack += below[name]

    def basic(name: str) -> tuple[str, str]:
        head = nodes[name]["head"] or (root if "." in name else "0")
        return "0" if head == name else head, nodes[name]["deprel"] or "dep"

    reach("0")
    # Nodes without any arc come first, since the others may only be cut off through them.
    for name in sorted(nodes, key=lambda name: bool(arcs[name])):
        while name != "0" and name not in reached:
            head = basic(name)[0]
            arcs[name].add(basic(name))
            below[head].append(name)
            if head in reached:
                reach(name)
            name = head
    for name, row in nodes.items():
        ordered = sorted(arcs[name], key=lambda arc: (list(map(int, arc[0].split("."))), arc[1]))
        row["deps"] = "|".join(f"{head}:{label}" for head, label in ordered)


def _spacing(sentence: Sentence, ends_paragraph: bool) -> None:
    """Only a token can lack a space after it."""
    tokens = list(sentence.tokens())
    allowed = {row["id"] for row in tokens[: len(tokens) - ends_paragraph]}
    for row in sentence.rows:
        if "SpaceAfter" in row["misc"]:
            items = dict.fromkeys(row["misc"].split("|"))
            wanted = NO_SPACE if row["id"] in allowed else ""
            row["misc"] = "|".join(i for i in items if i == wanted or "SpaceAfter=" not in i)


def _name(sentence: Sentence, given: str, number: int, seen: set[str], taken: set[str]) -> None:
    """One id, which no other sentence has."""
    name = stem = re.sub(r"\s+|/(?=.*/)", "_", given.strip()) or str(number)
    copy = 1
    while name in seen or (name != given and name in taken):
        copy += 1
        name = f"{stem}-{copy}"
    if given and name != given:
        sentence.changes.add("sentence ids that are repeated or have spaces, which are changed")
    if given in seen:
        sentence.comments[:] = [c for c in sentence.comments if not c.startswith("parallel_id")]
    seen.add(name)
    place = sum(bool(_BREAK.match(comment)) for comment in sentence.comments[:2])
    _set_comment(sentence, SENTENCE_ID, f"sent_id = {name}", place, name.__eq__)


def renew_text(sentence: Sentence, *, only_words: bool = False) -> None:
    """Make the text comment fit the tokens, and unless `only_words`, their spacing too."""
    tokens = [(row["form"], NO_SPACE in row["misc"].split("|")) for row in sentence.tokens()]

    def fits(text: str) -> bool:
        if only_words:
            return "".join(text.split()) == "".join("".join(form for form, _ in tokens).split())
        at = 0
        for form, joined in tokens:
            if not text.startswith(form, at):
                return False
            at = end = at + len(form)
            while not joined and text[at : at + 1].isspace():
                at += 1
            if not joined and end == at < len(text):
                return False
        return at == len(text)

    text = "".join(form + " " * (not joined) for form, joined in tokens).rstrip()
    if _set_comment(sentence, TEXT, f"text = {text}", len(sentence.comments), fits):
        sentence.changes.add("text comments that differ from the words, which are written anew")


def _set_comment(
    sentence: Sentence, pattern: re.Pattern[str], new: str, place: int, fits: Callable[[str], bool]
) -> bool:
    """Leave one comment of a kind, with a value that `fits`. True if an old one was replaced."""
    comments = sentence.comments
    found = [(n, match[1]) for n, match in enumerate(map(pattern.match, comments)) if match]
    if not found:
        comments.insert(place, new)
        return False
    for n, _ in reversed(found[1:]):
        del comments[n]
    if stale := not fits(found[0][1].strip()):
        comments[found[0][0]] = new
    return stale


def add_misc(row: Row, name: str, value: str) -> None:
    item = f"{name}={value.replace('|', ',')}"
    row["misc"] = f"{row['misc']}|{item}" if row["misc"] else item
