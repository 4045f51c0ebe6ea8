"""Writes words as running text, with the contractions and the spacing of a treebank."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from dotgui.corpus import Multiword, Tree
from dotgui.corpus.spacing import joined_words, respaced

_CLINGS = 0.8
"""A mark or a clitic that so often touches its neighbour on one side will touch any."""


class Orthography:
    def __init__(self, trees: Sequence[Tree]) -> None:
        seen: Counter[tuple[str, str]] = Counter()
        joined: Counter[tuple[str, str]] = Counter()
        contracted: Counter[tuple[tuple[str, ...], str]] = Counter()
        for tree in trees:
            forms = {word.id: word.form.lower() for word in tree.pronounced}
            unspaced = joined_words(tree)
            for (word, left), (_, right) in pairwise(forms.items()):
                seams = (left, right), (left, ""), ("", right)
                seen.update(seams)
                joined.update(seams if word in unspaced else ())
            for token in tree.multiwords:
                contracted[tuple(forms.get(w, "") for w in token.words), token.form.lower()] += 1
        self._joins = {seam: 2 * joined[seam] > count for seam, count in seen.items()}
        self._clinging = {
            (left, right)
            for (left, right), count in joined.items()
            if count > _CLINGS * seen[left, right] and not (left[-1:] + right).isalnum()
        }
        self._contractions = {
            words: form
            for (words, form), count in reversed(contracted.most_common())
            if len(words) == 2 and 2 * count > seen[words[0], words[1]]
        }

    def write(self, tree: Tree) -> Tree:
        """The tree with its multiword tokens and ``SpaceAfter=No``."""
        tokens: list[Multiword] = []
        joined = set()
        for left, right in pairwise(tree.words):
            seam = left.form.lower(), right.form.lower()
            if (form := self._contractions.get(seam)) and not (
                tokens and left.id in tokens[-1].words
            ):
                form = form.capitalize() if left.form[0].isupper() else form
                tokens.append(Multiword((left.id, right.id), form))
            elif self._joins.get(seam, bool({(seam[0], ""), ("", seam[1])} & self._clinging)):
                joined.add(left.id)
        return respaced(replace(tree, multiwords=tuple(tokens)), joined)


def text_of(tree: Tree) -> str:
    forms = {word.id: word.form for word in tree.pronounced}
    for token in tree.multiwords:
        for word in token.words[:-1]:
            forms.pop(word, None)
        forms[token.words[-1]] = token.form
    joined = joined_words(tree)
    return "".join(form + " " * (word not in joined) for word, form in forms.items()).strip()
