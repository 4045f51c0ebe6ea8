"""The choice between trees side by side and facing, for every drawing in the window."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from PyQt6.QtGui import QAction, QActionGroup

from dotgui.corpus import Pair, Side
from dotgui.drawing.pair_layout import Arrangement
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.workbench import Workbench

_CHOICES = (
    (Arrangement.SIDE_BY_SIDE, "&Side by Side", "Ctrl+1"),
    (Arrangement.FACING, "F&acing", "Ctrl+2"),
)
_PAIRS_JUDGED = 50
_WORDS_ACROSS = 18


def install(bench: Workbench) -> None:
    """Install it after the features that have drawings of their own."""
    shell, group = bench.shell, QActionGroup(bench.shell)
    actions: dict[Arrangement, QAction] = {}

    def show(arrangement: Arrangement) -> None:
        actions[arrangement].setChecked(True)
        for view in shell.findChildren(PairView):
            view.arrange(arrangement)

    def choose(arrangement: Arrangement) -> None:
        bench.memory.keep("arrangement", arrangement.value)
        show(arrangement)

    def suit_corpus() -> None:
        chosen = bench.memory.recall("arrangement") == Arrangement.FACING.value
        facing = chosen or _too_wide(bench.session.corpus.pairs[:_PAIRS_JUDGED])
        show(Arrangement.FACING if facing else Arrangement.SIDE_BY_SIDE)

    for arrangement, text, key in _CHOICES:
        run = partial(choose, arrangement)
        action = shell.add_action("View/arrangement", text, run, [key], arrangement.value)
        action.setCheckable(True)
        group.addAction(action)
        actions[arrangement] = action
    bench.session.opened.connect(suit_corpus)
    suit_corpus()


def _too_wide(pairs: Sequence[Pair]) -> bool:
    """Whether most pairs would not fit side by side, where only shared words fold away."""

    def unshared(pair: Pair) -> int:
        source, target = ([w.form.lower() for w in pair.tree(side).words] for side in Side)
        return len(source) + len(target) - 2 * (Counter(source) & Counter(target)).total()

    return 2 * sum(unshared(pair) > _WORDS_ACROSS for pair in pairs) > len(pairs)
