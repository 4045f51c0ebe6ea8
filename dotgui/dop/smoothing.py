"""Minimal pairs that change nothing, for identity smoothing and for words added to the lexicon."""

from collections.abc import Iterable, Iterator

from dotgui.corpus import Phrase, Tree, Word
from dotgui.dop.preparation.labels import unpack
from dotgui.dop.preparation.prepare import prepared_tag
from dotgui.grammar.minimal_pairs import ElementaryTree, MinimalPair
from dotgui.grammar.options import Options


def identity_rules(tree: Tree) -> Iterator[MinimalPair]:
    """Each production of a prepared tree as its own translation.

    That of the root is left out, or every input would have itself for an answer.
    """
    for node in tree.nodes.values():
        if node is tree.root:
            continue
        if isinstance(node, Phrase):
            shape = ElementaryTree(node.label, tuple(range(len(node.children))))
            yield MinimalPair(shape, shape, tuple((c.label, c.label) for c in node.children))
        else:
            shape = ElementaryTree(node.label, (node.form,))
            yield MinimalPair(shape, shape, ())


def lexicon_rules(
    words: Iterable[Word], rules: Iterable[MinimalPair], options: Options
) -> Iterator[MinimalPair]:
    """Each word as its own translation, under its tag and every tag that `rules` turn that into.

    Where one of `rules` already translates the word into such a tag, nothing is added.
    """
    changes: dict[str, dict[tuple[str, str], set[str]]] = {}
    for rule in rules:
        form, translation = rule.source.children[0], rule.target.children[0]
        if isinstance(form, str) and isinstance(translation, str):
            by_tags = changes.setdefault(unpack(rule.source.label).seen, {})
            by_tags.setdefault(rule.category, set()).add(form)
    for word in words:
        if word.empty and options.hides:
            continue
        tag = prepared_tag(word, options)
        known = changes.get(unpack(tag).seen, {})
        for tags in dict.fromkeys([(tag, tag), *known]):
            if word.form not in known.get(tags, ()):
                yield MinimalPair(
                    ElementaryTree(tags[0], (word.form,)), ElementaryTree(tags[1], (word.form,)), ()
                )
