"""The Tree menu's commands that use a parser."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from dotgui.corpus import Corpus, Pair, Side
from dotgui.gui import dialogs
from dotgui.gui.dialogs import Button
from dotgui.gui.parsing.dialog import SuggestionDialog
from dotgui.gui.parsing.offer import Offer
from dotgui.gui.widgets.edit_dialog import EditDialog, links_dropped
from dotgui.gui.workbench import Workbench
from dotgui.parsing import names
from dotgui.parsing.failures import NoParse
from dotgui.progress import Progress

if TYPE_CHECKING:
    from dotgui.parsing.suggesting import TreeSuggester

_TOPIC = "suggest tree"
_OFFERED = (names.AUTOMATIC, names.PHRASES, names.DEPENDENCIES, "udpipe:", "spacy:")


def install(bench: Workbench) -> None:
    commands, add = ParserCommands(bench), partial(bench.shell.add_action, "Tree/parser")
    for side, key in zip(Side, ("Ctrl+U", "Ctrl+Shift+U"), strict=True):
        action = add(f"Suggest {side.title()} Tree…", partial(commands.suggest, side), [key])
        bench.need_pair(action)
    add("Choose Parser…", lambda: commands.choose())
    bench.session.opened.connect(lambda: bench.worker.cancel(_TOPIC))


class ParserCommands:
    def __init__(self, bench: Workbench) -> None:
        self._shell, self._session, self._worker = bench.shell, bench.session, bench.worker
        self._suggester: TreeSuggester | None = None

    def suggest(self, side: Side) -> None:
        pair, corpus = self._session.pair, self._session.corpus
        name = names.saved_parser(corpus.settings, side)
        if pair is None or (names.awaits_agreement(name) and not self._ask_for(name)):
            return
        job = partial(self._suggestion, corpus, pair, side)
        self._worker.submit(_TOPIC, "Suggesting a tree", job, self._offer, self._fail, urgent=True)

    def choose(self) -> None:
        corpus = self._session.corpus
        subject = (
            "The parser makes the trees of typed sentences, and suggests trees. After udpipe: give "
            "a model’s file, and after spacy: a pipeline’s name or folder. OK lets them run."
        )
        dialog = EditDialog(self._shell, "Choose Parser", subject, width=520)
        fields = [
            dialog.text(side.title(), names.saved_parser(corpus.settings, side), _OFFERED)
            for side in Side
        ]

        def typed() -> list[str]:
            return [names.checked(field.text().strip()) for field in fields]

        if chosen := dialog.ask(typed):
            corpus = self._session.corpus
            settings = names.with_parsers(corpus.settings, *map(names.request_parser, chosen))
            self._session.edit("Choose Parser", replace(corpus, settings=settings))

    def _ask_for(self, name: str) -> bool:
        question = (
            f"This corpus names the parser “{name}”. Loading it can run code that came with it, so "
            "agree only if you trust its source."
        )
        answers = {
            Button.No: "Use the Built-in Parser",
            Button.Yes: "Run It",
            Button.Cancel: "Cancel",
        }
        answer = dialogs.choose(self._shell, question, answers)
        if answer == Button.Yes:
            names.request_parser(name)
        return answer != Button.Cancel

    def _suggestion(
        self, corpus: Corpus, pair: Pair, side: Side, progress: Progress
    ) -> tuple[Offer, str]:
        # Imported in the worker, since the parsers load numba.
        from dotgui.parsing.suggesting import TreeSuggester

        self._suggester = self._suggester or TreeSuggester()
        tree, origin = self._suggester.suggest(corpus, pair, side, progress)
        return Offer(pair, side, tree), origin

    def _offer(self, suggestion: tuple[Offer, str]) -> None:
        offer, origin = suggestion
        if self._session.pair is not offer.pair:
            self._shell.say("The parser is ready, but the pair has changed meanwhile. Ask again.")
        elif not offer.differences:
            self._shell.say(f"The parser suggests the {offer.side} tree as it is. {origin}")
        elif new := SuggestionDialog(self._shell, offer, origin).ask():
            self._take(offer.pair, new)

    def _take(self, old: Pair, new: Pair) -> None:
        if self._session.pair is not old:
            self._shell.say("The tree was not taken: the pair has changed meanwhile.")
            return
        self._session.edit_pair("Take Suggested Tree", new)
        dropped = links_dropped(len(old.links), len(new.links))
        self._shell.say(dropped.replace("This drops", "The new tree dropped"))

    def _fail(self, error: Exception) -> None:
        if isinstance(error, NoParse):
            self._shell.say(str(error))
        else:
            dialogs.show_error(self._shell, error)
