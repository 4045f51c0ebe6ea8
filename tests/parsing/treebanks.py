"""Small random dependency treebanks, in which the attachment of a preposition is a toss-up."""

import random

from dotgui.corpus import Link, Origin, Pair, Word
from dotgui.corpus.dependency import dependency_tree

NOUNS = ("dog", "cat", "bird", "girl", "boy", "goat", "cook", "king")
VERBS = ("see", "hear", "find", "paint", "follow")


def tree_of(rows):
    """Each row has a form, a lemma, a tag, a head and a relation."""
    return dependency_tree(
        [
            Word(number, tag, form, lemma, relation, head or None)
            for number, (form, lemma, tag, head, relation) in enumerate(rows, 1)
        ]
    )


def sentence(chance, high=None):
    """The dog sees cats; unless `high` is None, near birds, which is of the verb if it is true."""
    subject, thing, place = chance.sample(NOUNS, 3)
    verb = chance.choice(VERBS)
    rows = [
        ("the", "the", "DET", 2, "det"),
        (subject, subject, "NOUN", 3, "nsubj"),
        (verb + "s", verb, "VERB", 0, "root"),
        (thing + "s", thing, "NOUN", 3, "obj"),
    ]
    if high is not None:
        rows.append(("near", "near", "ADP", 6, "case"))
        rows.append((place + "s", place, "NOUN", *((3, "obl") if high else (4, "nmod"))))
    return [*rows, (".", ".", "PUNCT", 3, "punct")]


def treebank(size, seed=0):
    chance = random.Random(seed)
    return [tree_of(sentence(chance, True if n % 2 else None)) for n in range(size)]


def translations(size, seed=0):
    """The target language has one case for each attachment, and so gives it away."""
    chance, pairs = random.Random(seed), []
    for number in range(size):
        high = chance.random() < 0.5
        rows = sentence(chance, high)
        translated = [(form + "o" * form.isalpha(), *rest) for form, *rest in rows]
        translated[5] = (*translated[5][:2], "LOC" if high else "GEN", *translated[5][3:])
        links = tuple(Link(n, n, origin=Origin.IMPORTED) for n in range(1, len(rows) + 1))
        pairs.append(Pair(str(number + 1), tree_of(rows), tree_of(translated), links))
    return pairs


def arcs(tree):
    return [(word.head, word.edge) for word in tree.words]
