"""Runs the stages that lead from an unordered tree to a sentence."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace

from dotgui.corpus import POSSIBLE, SURE, Link, Pair, Tree
from dotgui.generation.agreement import Agreement
from dotgui.generation.answers import Realisation, Stage
from dotgui.generation.elementary_trees import Insertions, attach, example_of
from dotgui.generation.inflection import Forms
from dotgui.generation.insertion import Inserter
from dotgui.generation.lexemes import Lexeme, as_tree, by_place, ordered, unordered
from dotgui.generation.order import OrderModel
from dotgui.generation.punctuation import Punctuator
from dotgui.generation.running_text import Orthography
from dotgui.generation.transduction import Transducer
from dotgui.morphology.language import language_of
from dotgui.progress import Progress, silent


class Realiser:
    """Learns from pairs of a deep and a surface tree. From surface trees alone, it learns to
    order and inflect *shallow* input, which has all its words.
    """

    def __init__(
        self,
        training: Sequence[Pair] | Sequence[Tree],
        language: str = "",
        progress: Progress = silent,
    ) -> None:
        trees = [each.target if isinstance(each, Pair) else each for each in training]
        examples = []
        for done, each in enumerate(training):
            progress("Reading the trees", done, len(training))
            if isinstance(each, Pair):
                examples.append(example_of(each))
        self._is_deep = bool(examples)
        roots = [example.surface for example in examples] or list(map(ordered, trees))
        self._inserter = Inserter(examples, progress)
        progress("Learning transduction", 0, 1)
        self._transducer = Transducer(examples)
        self._agreement = Agreement([example.surface for example in examples], progress)
        self._order = OrderModel(roots, progress)
        sentences = [by_place(root.walk()) for root in roots]
        self._forms = Forms(sentences, language_of(trees, language), progress)
        progress("Learning punctuation", 0, 1)
        self._punctuator = Punctuator(examples)
        self.orthography = Orthography(trees)

    def realise(self, tree: Tree) -> Realisation:
        """`tree` is a dependency tree with at least one word."""
        root, stages = unordered(tree), []

        def record(name: str, words: Sequence[Lexeme], summary: str = "") -> None:
            pair = Pair(tree.id, tree, as_tree(words), _links(words))
            stages.append(Stage(name, summary or pair.target.sentence, pair))

        if self._is_deep:
            insertions = self._inserter.insert(root)
            record("insertion", _with_insertions(root, insertions), _listed(insertions))
            root = self._transducer.transduce(root, insertions)
            self._agreement.inflect(root)
            record("transduction", list(root.walk()), _bracketed(root))
        words = self._order.order(root)
        record("order", words)
        self._forms.inflect(words)
        record("inflection", words)
        if self._is_deep:
            record("punctuation", self._punctuator.punctuate(words))
        result = self.orthography.write(stages[-1].pair.target)
        return Realisation(tuple(stages), replace(result, id=tree.id))


def _links(words: Sequence[Lexeme]) -> tuple[Link, ...]:
    """A function word has a possible link to the node that it serves."""
    return tuple(
        Link(origin, number, POSSIBLE if word.inserted else SURE)
        for number, word in enumerate(words, 1)
        if (origin := (word.deep or word).word_id) is not None
    )


def _with_insertions(deep: Lexeme, insertions: Mapping[Lexeme, Insertions]) -> list[Lexeme]:
    """A copy of the deep tree, in which each node has its function words before it."""
    copies, words = {node: copy(node) for node in deep.walk()}, []
    for node, twin in copies.items():
        twin.head, twin.dependents = copies[node.head] if node.head else None, []
        for insertion in insertions[node].values():
            attach(twin, insertion, node)
        words += [*list(twin.walk())[1:], twin]
    return words


def _listed(insertions: Mapping[Lexeme, Insertions]) -> str:
    entries = (
        f"{node.lemma}: {' '.join(word.lemma for words in given.values() for word in words)}"
        for node, given in insertions.items()
        if given
    )
    return "; ".join(entries) or "nothing"


def _bracketed(root: Lexeme) -> str:
    texts: dict[Lexeme, str] = {}
    for node in reversed(list(root.walk())):
        below = ", ".join(f"{each.relation} {texts[each]}" for each in node.dependents)
        texts[node] = f"{node.lemma} ({below})" if below else node.lemma
    return texts[root]
