"""An input as the surface rules see it: its words, and what a tree says of them if there is one."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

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

    def views(self) -> Iterator[tuple[str, Hashable]]:
        """The ways in which words can be alike."""
        yield "form", self.form
        yield "last letter", self.form[-1:]
        yield "ending", self.form[-2:]
        yield "class", (self.word_class, self.shape)
        if self.tag:
            yield "tag", self.tag
            yield "word class", self.tag[:2]

    def details(self) -> Iterator[tuple[str, Hashable]]:
        """Those, and the finer ones that matter for the word itself."""
        yield from self.views()
        yield "long ending", self.form[-3:]
        yield "first letter", self.form[:1]
        yield "beginning", self.form[:3]
        yield "last vowel", last_vowel(self.form)
        yield "starts with a vowel", bool(last_vowel(self.form[:1]))
        yield "length", min(len(self.form), 5)
        if self.tag:
            yield "tag and class", (self.tag, self.word_class)
            yield "path", (self.path[-4:], self.tag[:2])

    @property
    def kind(self) -> Hashable:
        return self.tag or (self.word_class, self.shape)


EDGE = Token("", "edge", "")


class Sentence:
    def __init__(self, forms: Sequence[str], root: Node | None, morphology: Morphology) -> None:
        """`root` is a continuous tree over `forms`."""
        self.morphology = morphology
        self.forms = tuple(form.lower() for form in forms)
        self.root = root
        self._spans: dict[int, tuple[int, int]] = {}
        self._above: list[tuple[Phrase, ...]] = []
        """The ancestors of each word, from the root down."""
        self._words = leaves(root) if root else ()
        if root:
            self._index(root, ())
        self.tokens = [self._token(place, form) for place, form in enumerate(forms)]

    def __len__(self) -> int:
        return len(self.tokens)

    def __getitem__(self, place: int) -> Token:
        return self.tokens[place] if 0 <= place < len(self.tokens) else EDGE

    @cached_property
    def gap_features(self) -> list[list[Feature]]:
        """Of each place where a slot can start or end."""
        return [list(self._gap_features(gap)) for gap in range(len(self) + 1)]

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

    def head(self, span: range) -> tuple[Token, str]:
        """The head word of a stretch, and the agreement of its first noun phrase.

        Without a tree, the first word that is no function word stands in for the head.
        """
        if not self.root:
            content = (self[i] for i in span if not self[i].word_class and is_word(self.forms[i]))
            return next(content, self[span.start]), ""
        nodes = list(self._nodes_in(span))
        node = next((node for node in nodes if self.morphology.agreement(node)), nodes[0])
        head, agreement = self._head(node)
        above = self._above[span.start]
        whole = next((p for p in reversed(above) if self._spans[id(p)][1] >= span.stop), node)
        place = self._spans[id(COLLINS.head_word(whole))][0]
        return self[place] if len(nodes) > 1 and place in span else head, agreement

    def controller(self, place: int) -> tuple[Token, str]:
        """The same of the nearest noun phrase that precedes and c-commands a word."""
        for phrase in reversed(self._above[place] if self.root else ()):
            for sister in reversed(phrase.children):
                is_before = self._spans[id(sister)][1] <= place
                if is_before and isinstance(sister, Phrase) and self.morphology.agreement(sister):
                    return self._head(sister)
        return EDGE, ""

    def _head(self, node: Node) -> tuple[Token, str]:
        return self[self._spans[id(COLLINS.head_word(node))][0]], self.morphology.agreement(node)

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

    def _gap_features(self, gap: int) -> Iterator[Feature]:
        left, right = self[gap - 1], self[gap]
        for name, value in left.details():
            yield f"{name} before", value
        for name, value in right.details():
            yield f"{name} after", value
        yield "second before", self[gap - 2].kind
        yield "second after", self[gap + 1].kind
        yield "second word before", self[gap - 2].form
        yield "two before", self[gap - 2].kind, left.kind
        yield "two after", right.kind, self[gap + 1].kind
        yield "between", left.kind, right.kind
        yield "between word and class", left.form, right.kind
        yield "between class and word", left.kind, right.form
        yield "place", min(gap, 5)
        yield "place from the end", min(len(self) - gap, 4)
        yield "place and first word", min(gap, 5), self[0].kind
        earlier = Counter(token.tag[:2] or token.kind for token in self.tokens[:gap])
        kind = right.tag[:2] or right.kind
        yield "first of its class", kind, not earlier[kind]
        if self.root and 0 < gap < len(self):
            shared = [p for p in self._above[gap] if self._spans[id(p)][0] < gap]
            before, after = (self._down_to(place)[len(shared)].label for place in (gap - 1, gap))
            yield "phrase before", before
            yield "phrase after", after
            yield "phrases", shared[-1].label, before, after
            yield "depth", min(len(shared), 5), after
            yield "phrase and word after", after, right.form
