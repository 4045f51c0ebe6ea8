"""How a corpus writes its sentences, so that typed text can be read and answered in kind."""

from collections import Counter
from collections.abc import Sequence

from dotgui.corpus import Pair, is_word
from dotgui.morphology import Casing


class Orthography:
    def __init__(self, pairs: Sequence[Pair]) -> None:
        sources = [pair.source for pair in pairs]
        self.vocabulary = frozenset(word.form.lower() for tree in sources for word in tree.words)
        self.casing = Casing(sources, [pair.target for pair in pairs])
        ((last, count),) = Counter(tree.words[-1].form for tree in sources).most_common(1)
        self._stop = last if 2 * count > len(sources) and not is_word(last) else None

    def with_final_stop(self, forms: tuple[str, ...]) -> tuple[str, ...]:
        """Add the punctuation that ends most of the corpus's sentences, if `forms` end in none."""
        is_open = is_word(forms[-1]) or forms[-1] == "%"
        return (*forms, self._stop) if self._stop and is_open else forms
