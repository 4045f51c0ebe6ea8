"""Small seeded corpora with many links, reordering, and words that one side alone has."""

import random

from dotgui.corpus import Corpus
from dotgui.formats.penn.brackets import parse_pair


def corpus_of(*sides, **fields):
    """A corpus from bracket texts: source, target, source, target and so on."""
    texts = zip(sides[::2], sides[1::2], strict=True)
    pairs = (parse_pair(*two, str(number)) for number, two in enumerate(texts, 1))
    return Corpus(tuple(pairs), **fields)


def random_corpus(seed, pairs=3, depth=2):
    """No linked node has a slot as its whole source frontier, so derivations are finitely many."""
    chance = random.Random(seed)

    def linked(depth, index):
        index.append(len(index) + 1)
        labels = [f"{chance.choice(choices)}@{index[-1]}" for choices in ("AAB", "AAAC")]
        if depth == 0 or chance.random() < 0.25:
            return f"({labels[0]} {chance.choice('xy')})", f"({labels[1]} {chance.choice('uuv')})"
        slots = [linked(depth - 1, index) for _ in range(chance.choice([1, 2, 2, 2, 3]))]
        source, target = ([slot[side] for slot in slots] for side in (0, 1))
        chance.shuffle(target)
        if len(source) == 1 or chance.random() < 0.2:
            source.insert(chance.randint(0, len(source)), "(W x)")
        if chance.random() < 0.3:
            target.insert(chance.randint(0, len(target)), "(W u)")
        for children in (source, target):
            if chance.random() < 0.3:
                children[-2:] = [f"(U {' '.join(children[-2:])})"]
        return f"({labels[0]} {' '.join(source)})", f"({labels[1]} {' '.join(target)})"

    return corpus_of(*(side for _ in range(pairs) for side in linked(depth, [])))
