"""Small dependency trees, with a word as ``form/lemma/tag/head/relation``, and maybe features."""

from dataclasses import replace

from dotgui.corpus import Word
from dotgui.corpus.dependency import dependency_tree


def tree(text):
    words = []
    for number, item in enumerate(text.split(), 1):
        form, lemma, tag, head, relation, *features = item.split("/")
        attributes = tuple(("feats", bundle) for bundle in features)
        head = int(head) or None
        words.append(Word(number, tag, form, lemma or form, relation, head, False, attributes))
    return dependency_tree(words)


def shuffled(given, chance):
    """With new ids, and with lemmas for forms."""
    words = chance.sample(given.words, len(given.words))
    ids = {word.id: number for number, word in enumerate(words, 1)}
    return dependency_tree(
        [replace(w, id=ids[w.id], head=ids.get(w.head), form=w.lemma) for w in words]
    )
