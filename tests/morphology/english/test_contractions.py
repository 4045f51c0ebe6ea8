"""Contractions after the words around them have moved."""

import pytest

from dotgui.corpus import Word
from dotgui.morphology import mend_contractions


def words(text):
    parts = (token.partition("/") for token in text.split())
    return [Word(place, tag, form) for place, (form, _, tag) in enumerate(parts)]


@pytest.mark.parametrize(
    ("given", "output", "expected"),
    [
        ("She 's/VBZ here", "'s/VBZ she here", "is she here"),
        ("she 's/VBZ been/VBN ill", "'s/VBZ she been/VBN ill", "has she been ill"),
        ("he 's/VBZ seen/VBN it/PRP", "'s/VBZ he seen/VBN it/PRP", "has he seen it"),
        ("it 's/VBZ made/VBN of/IN tin", "'s/VBZ it made/VBN of/IN tin", "is it made of tin"),
        ("he 'd/MD go/VB", "'d/MD he go/VB", "would he go"),
        ("he 'd/VBD never/RB gone/VBN", "'d/VBD he never/RB gone/VBN", "had he never gone"),
        ("we 'll say we 're ill", "'ll we say we 're ill", "will we say we 're ill"),
        ("Bo 's/POS cat ran", "'s/POS cat bo ran", "'s cat bo ran"),
        ("he ca n't go", "ca n't he go", "ca n't he go"),
        ("he wo n't go", "wo he n't go", "will he not go"),
        ("he does n't go", "he will n't go", "he wo n't go"),
        ("he does n't go", "can n't he go", "ca n't he go"),
        ("he does n't go", "he may n't go", "he may not go"),
        ("I 'm not late", "'m n't i late", "are n't i late"),
        ("Are n't I late", "i are n't late", "i am not late"),
        ("he is here", "he 's/VBZ here", "he 's here"),
        ("er ist ca hier", "ist er ca hier", "ist er ca hier"),
        ("", "", ""),
    ],
)
def test_contractions_suit_their_new_neighbours(given, output, expected):
    assert mend_contractions(words(output), words(given)) == expected.split()
