"""The keys that go from word to word, to the unlinked words and to the doubtful links."""

from functools import partial

from dotgui.corpus import Ends, Side
from dotgui.drawing.pair_layout import places
from dotgui.gui.workbench import Workbench
from dotgui.review import aligning


class WordCursor:
    """While a link is in the making, the keys keep to the other sentence."""

    def __init__(self, bench: Workbench) -> None:
        self._view, self._say = bench.view, bench.shell.say
        self._last_doubt: tuple[str, tuple[float, Ends]] | None = None
        """The pair and the rank of the doubtful link that was visited last."""
        entries = (
            ("Word", self._step, ".", ","),
            ("Unlinked Word", partial(self._step, unlinked=True), "O", "Shift+O"),
            ("Doubtful Link", self._doubt, "Q", "Shift+Q"),
        )
        for name, run, forward, back in entries:
            for text, by, key in ((f"Next {name}", 1, forward), (f"Previous {name}", -1, back)):
                action = bench.shell.add_action("Edit/words", text, partial(run, by), [key])
                bench.need_pair(bench.view.bind(action))

    def _step(self, by: int, unlinked: bool = False) -> None:
        view, pair, place = self._view, self._view.pair, self._view.current_node
        if pair is None:
            return
        sides = [aligning.other_side(view.tether.anchor.side)] if view.tether else list(Side)
        if view.tether and (place is None or place.side not in sides):
            likely = aligning.likely_partner(pair, view.tether.anchor)
            words = aligning.words_from(pair, likely, by, sides)
            words = words[-1:] + words[:-1]
        else:
            words = aligning.words_from(pair, place, by, sides)
        if unlinked:
            wanted = aligning.unlinked_words(pair)
            words = [word for word in words if word in wanted]
        if words:
            view.go_to(words[0])
        else:
            self._say("Every word has a link.")

    def _doubt(self, by: int) -> None:
        view, pair = self._view, self._view.pair
        if pair is None or view.pair_layout is None:
            return
        links = aligning.doubtful_links(pair)[::by]
        if view.pair_layout.matrix:
            links = [link for link in links if link.ends in view.pair_layout.links]
        if not links:
            self._say("No link of this pair is in doubt.")
            return
        ranks = [aligning.doubt_rank(link) for link in links]
        if self._last_doubt and self._last_doubt[0] == pair.id:
            last = self._last_doubt[1]
            ranks = [rank for rank in ranks if (rank > last if by > 0 else rank < last)] or ranks
        self._last_doubt = pair.id, ranks[0]
        ends = ranks[0][1]
        view.go_to(places(ends)[0], ends)
