"""The Tree menu's commands that suggest labels for the chosen pairs."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from dotgui.corpus import Corpus, Side, Tree
from dotgui.corpus.rebuilding import with_tree
from dotgui.gui.labelling.dialog import LabelDialog, Offer
from dotgui.gui.widgets.edit_dialog import EditDialog
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench
from dotgui.labelling.attributes import Attribute, attributes_in, bearers, find_attribute
from dotgui.labelling.teachers import teachers
from dotgui.progress import Progress

if TYPE_CHECKING:
    from dotgui.labelling.labeller import Labeller

_TOPIC = "suggest labels"


def install(bench: Workbench) -> None:
    commands, add = LabelCommands(bench), partial(bench.shell.add_action, "Tree/parser")
    for side in Side:
        bench.need_pair(add(f"Suggest {side.title()} Labels…", partial(commands.suggest, side)))
    bench.session.opened.connect(lambda: bench.worker.cancel(_TOPIC))


class LabelCommands:
    def __init__(self, bench: Workbench) -> None:
        self._shell, self._session, self._worker = bench.shell, bench.session, bench.worker
        self._last_name = ""
        self._trained: tuple[Sequence[Tree], Labeller] | None = None

    def suggest(self, side: Side) -> None:
        corpus, chosen = self._session.corpus, self._session.chosen
        trees = teachers(corpus, side)
        if attribute := self._ask(trees, corpus[self._session.index].tree(side)):
            self._last_name = attribute.name
            job = partial(self._offers, trees, attribute, {n: corpus[n].tree(side) for n in chosen})
            offer = partial(self._offer, corpus, side, attribute)
            self._worker.submit(_TOPIC, "Suggesting labels", job, offer, urgent=True)

    def _ask(self, trees: Sequence[Tree], current: Tree) -> Attribute | None:
        """What the current tree lacks altogether is offered first."""
        known = attributes_in(trees)
        known.sort(key=lambda attribute: any(map(attribute.of, bearers(current))))
        names = list(dict.fromkeys(attribute.name for attribute in known))
        subject = (
            "Suggests values for the nodes of the selected pairs that have none. They are learned "
            "from the accepted pairs or, while there are none, from all."
        )
        dialog = EditDialog(self._shell, "Suggest Labels", subject, width=460)
        first = self._last_name if self._last_name in names else "".join(names[:1])
        field = dialog.text("Attribute", first, names)
        return dialog.ask(lambda: find_attribute(field.text().strip(), known))

    def _offers(
        self,
        trees: Sequence[Tree],
        attribute: Attribute,
        asked: dict[int, Tree],
        progress: Progress,
    ) -> list[Offer]:
        # Imported in the worker, since the classifier loads scipy.
        from dotgui.labelling.labeller import Labeller

        if not self._trained or (self._trained[0], self._trained[1].attribute) != (
            trees,
            attribute,
        ):
            self._trained = trees, Labeller(trees, attribute, progress)
        offers: list[Offer] = []
        for done, (index, tree) in enumerate(asked.items()):
            progress("Suggesting labels", done, len(asked))
            offers += (Offer(index, each) for each in self._trained[1].suggest(tree))
        return offers

    def _offer(self, corpus: Corpus, side: Side, attribute: Attribute, offers: list[Offer]) -> None:
        if not offers:
            self._shell.say(f"No node here seems to lack a value for {attribute.name}.")
            return
        taken = LabelDialog(self._shell, corpus, side, attribute.name, offers).ask()
        pairs = list(self._session.corpus)
        values: dict[int, dict[int, str]] = {}
        for index, suggestion in taken:
            values.setdefault(index, {})[suggestion.node] = suggestion.value
        if any(n >= len(pairs) or pairs[n].tree(side) != corpus[n].tree(side) for n in values):
            self._shell.say("The labels were not taken: the trees have changed meanwhile.")
        elif taken:
            for index, own in values.items():
                tree = attribute.filled(pairs[index].tree(side), own)
                pairs[index] = with_tree(pairs[index], side, tree)
            labelled = replace(self._session.corpus, pairs=tuple(pairs))
            self._session.edit("Take Suggested Labels", labelled)
            self._shell.say(f"Took {counted(len(taken), 'label')}.")
