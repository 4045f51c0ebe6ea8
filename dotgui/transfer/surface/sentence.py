"""An input as the surface rules see it: its words, and what a tree says of them if there is one."""

from collections.abc import Hashable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from itertools import chain
from typing import ClassVar, NamedTuple

from dotgui.classifier import Feature
from dotgui.corpus import Node, Phrase, Word, is_word, leaves
from dotgui.corpus.heads import COLLINS
from dotgui.morphology.base import Morphology
from dotgui.morphology.learned.edits import last_vowel


class Token(NamedTuple):
    form: str
    """In lower case."""
    shape: str
    word_class: Hashable
    tag: str = ""
    path: tuple[str, ...] = ()
    """The labels from the root down to the word. A label that repeats itself stands once."""

    @property
    def kind(self) -> Hashable:
        return self.tag or (self.word_class, self.shape)


EDGE = Token("", "edge", "")


@lru_cache(maxsize=1 << 16)
def views(token: Token, template: str, *context: Hashable, fine: bool = False) -> list[Feature]:
    """The ways in which words can be alike, each named by `template` and joined to `context`.

    The `fine` ones matter only for the word itself, and for its very neighbours.
    """
    form = token.form
    found: dict[str, Hashable] = {"form": form, "last letter": form[-1:], "ending": form[-2:]}
    found["class"] = token.word_class, token.shape
    if token.tag:
        found |= {"tag": token.tag, "word class": token.tag[:2]}
    if fine:
        found |= {"long ending": form[-3:], "first letter": form[:1], "beginning": form[:3]}
        found |= {"last vowel": last_vowel(form), "length": min(len(form), 5)}
        found["starts with a vowel"] = bool(last_vowel(form[:1]))
    if fine and token.tag:
        found["tag and class"] = token.tag, token.word_class
        found["path"] = token.path[-4:], token.tag[:2]
    return [(_named(template, name), *context, value) for name, value in found.items()]


@cache
def _named(template: str, name: str) -> str:
    """One string for all, which is hashed once and compared by its identity."""
    return template.format(name)


class Head(NamedTuple):
    place: int
    agreement: str = ""
    """That of the noun phrase, if the morphology knows it."""


class Sentence:
    UNSAVED: ClassVar = dict.fromkeys(
        ("_spans", "_heads", "_above", "gap_features", "span_kinds", "word_features")
    )

    def __init__(self, forms: Sequence[str], root: Node | None, morphology: Morphology) -> None:
        """`root` is a continuous tree over `forms`."""
        self.morphology = morphology
        self.forms = tuple(form.lower() for form in forms)
        self.root = root
        self._words = leaves(root) if root else ()
        self.reindex()
        self.tokens = [self._token(place, form) for place, form in enumerate(forms)]

    def reindex(self) -> None:
        self._spans: dict[int, tuple[int, int]] = {}
        self._heads: dict[range | int, Head] = {}
        """Of stretches, and of nodes by their identity."""
        self._above: list[tuple[Phrase, ...]] = []
        """The ancestors of each word, from the root down."""
        self.word_features: dict[Hashable, list[Feature]] = {}
        """Those that `WordContext` has worked out."""
        if self.root:
            self._index(self.root, ())

    def __len__(self) -> int:
        return len(self.tokens)

    def __getitem__(self, place: int) -> Token:
        return self.tokens[place] if 0 <= place < len(self.tokens) else EDGE

    @cached_property
    def gap_features(self) -> list[list[Feature]]:
        """Of each place where a slot can start or end."""
        seen: set[Hashable] = set()
        return [self._gap_features(gap, seen) for gap in range(len(self) + 1)]

    @cached_property
    def span_kinds(self) -> dict[tuple[int, int], tuple[str, str]]:
        """For each phrase or run of sisters, its label or "sisters", and the label above."""
        kinds: dict[tuple[int, int], tuple[str, str]] = {}
        for phrase in {id(p): p for above in self._above for p in reversed(above)}.values():
            spans = [self._spans[id(child)] for child in phrase.children]
            for first, child in enumerate(phrase.children):
                for _, end in spans[first + 1 :]:
                    kinds.setdefault((spans[first][0], end), ("sisters", phrase.label))
                if len(spans) > 1:
                    kinds[spans[first]] = child.label, phrase.label
        return kinds

    def head(self, span: range) -> Head:
        """The head word of a stretch, and the agreement of its first noun phrase.

        Without a tree, the first word that is no function word stands in for the head.
        """
        if span not in self._heads:
            self._heads[span] = self._head_in(span)
        return self._heads[span]

    @cached_property
    def controllers(self) -> list[Head | None]:
        """For each word, the head of the nearest noun phrase that precedes and c-commands it."""
        found: list[Head | None] = []
        for place, above in enumerate(self._above):
            sisters = (sister for phrase in reversed(above) for sister in reversed(phrase.children))
            before = (
                s for s in sisters if isinstance(s, Phrase) and self._spans[id(s)][1] <= place
            )
            found.append(next((head for head in map(self._head, before) if head.agreement), None))
        return found or [None] * len(self)

    def _head_in(self, span: range) -> Head:
        if not self.root:
            content = (i for i in span if not self[i].word_class and is_word(self.forms[i]))
            return Head(next(content, span.start))
        heads = [*map(self._head, self._nodes_in(span))]
        # A parser may give a noun phrase the wrong label, and leave its noun in the left corner.
        corner = (n for n in self._down_to(span.start) if self._spans[id(n)][0] == span.start)
        inner = (self._head(node) for node in corner if self._spans[id(node)][1] <= span.stop)
        head = next((head for head in chain(heads, inner) if head.agreement), heads[0])
        above = reversed(self._above[span.start])
        whole = next((phrase for phrase in above if self._spans[id(phrase)][1] >= span.stop), None)
        place = self._head(whole).place if whole and len(heads) > 1 else None
        return head._replace(place=place) if place is not None and place in span else head

    def _head(self, node: Node) -> Head:
        if id(node) not in self._heads:
            place = self._spans[id(COLLINS.head_word(node))][0]
            self._heads[id(node)] = Head(place, self.morphology.agreement(node))
        return self._heads[id(node)]

    def _nodes_in(self, span: range) -> Iterator[Node]:
        place = span.start
        while place < span.stop:
            for node in self._down_to(place):
                start, end = self._spans[id(node)]
                if start == place and end <= span.stop:
                    yield node
                    place = end
                    break

    def _down_to(self, place: int) -> tuple[Node, ...]:
        return *self._above[place], self._words[place]

    def _index(self, node: Node, above: tuple[Phrase, ...]) -> None:
        start = len(self._above)
        if isinstance(node, Word):
            self._above.append(above)
        else:
            for child in node.children:
                self._index(child, (*above, node))
        self._spans[id(node)] = start, len(self._above)

    def _token(self, place: int, form: str) -> Token:
        if not any(map(str.isalpha, form)):
            shape = "number" if is_word(form) else "mark"
        else:
            shape = "capital" if form[0].isupper() and place else "word"
        token = Token(self.forms[place], shape, self.morphology.word_class(self.forms[place]))
        if not self.root:
            return token
        labels = [phrase.label for phrase in self._above[place]]
        path = tuple(b for a, b in zip(["", *labels], labels, strict=False) if a != b)
        return token._replace(tag=self._words[place].label, path=path)

    def _gap_features(self, gap: int, seen: set[Hashable]) -> list[Feature]:
        """`seen` has the classes of the words before the gap, and gains the next."""
        far_left, left, right, far_right = map(self.__getitem__, range(gap - 2, gap + 2))
        before, after, kind = left.kind, right.kind, right.tag[:2] or right.kind
        found = [
            *views(left, "{} before", fine=True),
            *views(right, "{} after", fine=True),
            ("second before", far_left.kind),
            ("second after", far_right.kind),
            ("second word before", far_left.form),
            ("two before", far_left.kind, before),
            ("two after", after, far_right.kind),
            ("between", before, after),
            ("between word and class", left.form, after),
            ("between class and word", before, right.form),
            ("place", min(gap, 5)),
            ("place from the end", min(len(self) - gap, 4)),
            ("place and first word", min(gap, 5), self[0].kind),
            ("first of its class", kind, kind not in seen),
        ]
        seen.add(kind)
        if self.root and 0 < gap < len(self):
            shared = [p for p in self._above[gap] if self._spans[id(p)][0] < gap]
            before, after = (self._down_to(place)[len(shared)].label for place in (gap - 1, gap))
            found += [
                ("phrase before", before),
                ("phrase after", after),
                ("phrases", shared[-1].label, before, after),
                ("depth", min(len(shared), 5), after),
                ("phrase and word after", after, right.form),
            ]
        return found
