"""How a corpus writes its sentences, so that typed text can be read and answered in kind."""

from collections import Counter
from collections.abc import Sequence

from dotgui.corpus import Pair, Word, is_word
from dotgui.morphology import Casing, mend_contractions
from dotgui.transfer.settings import SETTINGS


class Orthography:
    def __init__(self, pairs: Sequence[Pair], is_english: bool) -> None:
        sources = [pair.source for pair in pairs]
        self.vocabulary = frozenset(word.form.lower() for tree in sources for word in tree.words)
        self.casing = Casing(sources, [pair.target for pair in pairs])
        ((last, count),) = Counter(tree.words[-1].form for tree in sources).most_common(1)
        self._stop = last if 2 * count > len(sources) and not is_word(last) else None
        read = pairs[: SETTINGS.selection_pairs] if is_english else ()
        unlike = sum(
            mend_contractions(pair.target.words, pair.source.words)
            != [word.form for word in pair.target.words]
            for pair in read
        )
        self._mends = is_english and unlike <= SETTINGS.unusual_contractions * len(read)

    def spelled(self, output: Sequence[Word], given: Sequence[Word]) -> tuple[str, ...]:
        """English contractions suit their new neighbours, unless the pairs' own do not."""
        return tuple(mend_contractions(output, given) if self._mends else (w.form for w in output))

    def with_final_stop(self, forms: tuple[str, ...]) -> tuple[str, ...]:
        """Add the punctuation that ends most of the corpus's sentences, if `forms` end in none."""
        is_open = is_word(forms[-1]) or forms[-1] == "%"
        return (*forms, self._stop) if self._stop and is_open else forms
