"""Small made-up corpora of dependency trees: two schemes, a passive, and two languages."""

import random
from itertools import product

from dotgui import Corpus, Link, Pair, Word
from dotgui.corpus.dependency import dependency_tree

NOUNS = ["dog", "cat", "bird", "horse", "child", "king", "nurse", "poet"]
VERBS = {"chased": "chase", "helped": "help", "watched": "watch", "called": "call"}


def tree(text):
    """From ``form/TAG/head/relation`` a word, with a lemma and features after it if wanted."""
    words = []
    for number, entry in enumerate(text.split(), 1):
        form, tag, head, relation, lemma, feats = [*entry.split("/"), "", ""][:6]
        attributes = (("feats", feats),) if feats else ()
        lemma = lemma or form.lower()
        words.append(Word(number, tag, form, lemma, relation, int(head) or None, False, attributes))
    return dependency_tree(words)


def arcs(tree):
    return [(word.form, word.head, word.edge) for word in tree.words]


def corpus_of(sides):
    return Corpus(tuple(Pair(str(n), *trees) for n, trees in enumerate(sides, 1)))


def schemes(subject, verb, place, auxiliary=True):
    """With content words for heads, and with function words."""
    if auxiliary:
        return (
            tree(f"{subject}/N/3/nsubj has/AUX/3/aux {verb}/V/0/root in/P/5/case {place}/N/3/obl"),
            tree(f"{subject}/N/2/subj has/AUX/0/root {verb}/V/2/comp in/P/3/mod {place}/N/4/comp"),
        )
    return (
        tree(f"in/P/2/case {place}/N/4/obl {subject}/N/4/nsubj {verb}/V/0/root"),
        tree(f"in/P/4/mod {place}/N/1/comp {subject}/N/4/subj {verb}/V/0/root"),
    )


def _triples(size):
    every = [(a, verb, b) for a, verb, b in product(NOUNS, VERBS, NOUNS) if a != b]
    return random.Random(0).sample(every, size)


def scheme_corpus(size=12):
    return corpus_of(schemes(*words, n % 2) for n, words in enumerate(_triples(size)))


def voices(agent, verb, patient, lemma=""):
    lemma = lemma or VERBS[verb]
    return (
        tree(
            f"the/DET/2/det {agent}/NOUN/3/nsubj {verb}/VERB/0/root/{lemma}/Tense=Past "
            f"a/DET/5/det {patient}/NOUN/3/obj//Number=Sing ./PUNCT/3/punct"
        ),
        tree(
            f"a/DET/2/det {patient}/NOUN/4/nsubj:pass//Number=Sing was/AUX/4/aux:pass/be "
            f"{verb}/VERB/0/root/{lemma}/Tense=Past|Voice=Pass by/ADP/7/case the/DET/7/det "
            f"{agent}/NOUN/4/obl:agent ./PUNCT/4/punct"
        ),
    )


def passive_corpus(size=8):
    return corpus_of(voices(*words) for words in _triples(size))


def translation(noun, colour, thing):
    """The other language spells backwards, and has its adjective after its noun."""
    source = tree(f"{noun}/N/2/subj sees/V/0/root {colour}/A/4/mod {thing}/N/2/obj")
    target = tree(
        f"{noun[::-1]}/N/2/subj voit/V/0/root {thing[::-1]}/N/2/obj {colour[::-1]}/A/3/mod"
    )
    return source, target, (Link(1, 1), Link(2, 2), Link(3, 4), Link(4, 3))


def free_text_corpus(size=100):
    """Each pair has a word of its own."""
    chance = random.Random(0)
    rare = ("".join(letters) for letters in product("bdgkm", "aeiou", "lnrs", ["ta"]))
    colours = ["red", "blue", "green"]
    return corpus_of(
        translation(next(rare), chance.choice(colours), chance.choice(NOUNS)) for _ in range(size)
    )
