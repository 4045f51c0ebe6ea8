"""The commands that convert a treebank: Suggest Target, and Phrases to Dependencies."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from dotgui.corpus import Corpus, Pair, Side, Status, Unpaired
from dotgui.corpus.pair_edits import append_pairs
from dotgui.formats import load_treebank
from dotgui.gui import dialogs
from dotgui.gui.conversion.heads_dialog import HeadsDialog
from dotgui.gui.review.listing import Listing
from dotgui.gui.widgets.edit_dialog import EditDialog
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench
from dotgui.model import suggested_targets as suggesting
from dotgui.progress import Progress

_TOPIC, _TITLE = "suggest target", "Suggest Target"
_SUBJECT = (
    "The model of the accepted pairs makes the target tree of each pair below. Correct and accept "
    "the least confident ones, and suggest again. Without a pair to learn from, a new target is a "
    "copy of its source."
)
_FROM_FILE = "The trees of a treebank file, as new pairs…"
_SUGGESTION = "This target is a suggestion"
_Scope = tuple[list[str], bool]
"""The ids of some pairs, and whether lone trees are meant too."""
_Made = tuple[Corpus, Corpus, dict[str, Pair]]
"""The corpus as it was, the same with its lone trees as pairs, and the suggestions by id."""


def install(bench: Workbench) -> None:
    suggester = TargetSuggester(bench)
    add = partial(bench.shell.add_action, "Transform/conversion")
    add("Suggest Tar&get…", lambda: suggester.ask())
    bench.need_pair(add("&Least Confident First", lambda: suggester.sort()))
    heads = bench.shell.add_action(
        "Tree/parser", "Phrases to Dependencies…", lambda: HeadsDialog(bench).run()
    )
    bench.need_pair(heads)
    bench.session.opened.connect(lambda: bench.worker.cancel(_TOPIC))
    bench.session.pair_changed.connect(suggester.tell_confidence)


class TargetSuggester:
    def __init__(self, bench: Workbench) -> None:
        self._shell, self._session, self._worker = bench.shell, bench.session, bench.worker

    def ask(self) -> None:
        corpus, current = self._session.corpus, self._session.pair
        lone = sum(entry.side is Side.SOURCE for entry in corpus.unpaired)
        waiting = [pair.id for pair in corpus if suggesting.is_untouched(pair)]
        unreviewed = [pair.id for pair in corpus if pair.status is Status.UNREVIEWED]
        scopes: dict[str, _Scope] = {}
        if waiting or lone:
            scopes[f"Unchanged suggestions and lone trees ({len(waiting) + lone:,})"] = (
                waiting,
                True,
            )
        if current:
            scopes["This pair"] = [current.id], False
        if unreviewed:
            scopes[f"All unreviewed pairs ({len(unreviewed):,})"] = unreviewed, False
        scopes[_FROM_FILE] = [], True
        dialog = EditDialog(self._shell, _TITLE, _SUBJECT, width=520)
        box = dialog.choice("For", list(scopes))

        def chosen() -> _Scope:
            due, takes_lone = scopes[box.currentText()]
            if not (takes_lone or suggesting.teachers(corpus, set(due)).pairs):
                raise ValueError("No pair is left to learn from. Accept some first.")
            return due, takes_lone

        def remark(scope: _Scope) -> str:
            learned = counted(len(suggesting.teachers(corpus, set(scope[0]))), "pair")
            own = len(set(scope[0]).difference(waiting))
            replaced = f" It replaces {counted(own, 'target')} that it did not make, with links."
            return f"It learns from {learned}.{replaced * bool(own)}"

        if (scope := dialog.ask(chosen, remark)) is None:
            return
        path = None
        if box.currentText() == _FROM_FILE:
            path = dialogs.file_to_open(self._shell, _TITLE, self._session.document.folder)
            if path is None:
                return
        job = partial(_suggestions, corpus, *scope, path)
        fail: Callable[[Exception], None] = partial(dialogs.show_error, self._shell)
        self._worker.submit(_TOPIC, "Suggesting targets", job, self._take, fail)

    def sort(self) -> None:
        if all(suggesting.confidence_of(pair) is None for pair in self._session.corpus):
            self._shell.say("No suggested target is waiting. Suggest Target makes some.")
        elif listing := self._session.findChild(Listing):
            listing.confidence_asked.emit()

    def tell_confidence(self) -> None:
        """The figure of one pair must not stay on show beside the next."""
        if self._confidence:
            self._shell.say(self._confidence)
        elif _SUGGESTION in self._shell.status_bar.currentMessage():
            self._shell.status_bar.clearMessage()

    @property
    def _confidence(self) -> str:
        pair = self._session.pair
        sure = pair and suggesting.is_untouched(pair) and suggesting.confidence_of(pair)
        return f"{_SUGGESTION}, with a confidence of {sure:.0%}." if sure else ""

    def _take(self, made: _Made) -> None:
        """A pair that was edited meanwhile stays as it is."""
        (asked, paired, found), corpus = made, self._session.corpus
        before = {pair.id: pair for pair in asked}
        kept = [found.get(p.id, p) if before.get(p.id) is p else p for p in corpus]
        changed = sum(new is not old for new, old in zip(kept, corpus, strict=True))
        corpus, added = replace(corpus, pairs=tuple(kept)), paired.pairs[len(asked) :]
        if added := added if corpus.unpaired is asked.unpaired else ():
            corpus = replace(corpus, unpaired=paired.unpaired)
            corpus = append_pairs(corpus, (found.get(pair.id, pair) for pair in added))
        if not (changed or added):
            self._shell.say("There is no target to suggest.")
            return
        self._session.edit(_TITLE, corpus)
        self.sort()
        total = counted(changed + len(added), "target")
        self._shell.say(f"Suggested {total}, the least confident first. {self._confidence}".strip())


def _suggestions(
    corpus: Corpus, ids: list[str], takes_lone: bool, path: Path | None, progress: Progress
) -> _Made:
    paired = corpus
    if path:
        trees = load_treebank(path, progress=progress)
        lone = tuple(Unpaired(Side.SOURCE, tree) for tree in trees)
        paired = suggesting.with_lone_trees_paired(replace(corpus, unpaired=lone))
        paired = replace(paired, unpaired=corpus.unpaired)
    elif takes_lone:
        paired = suggesting.with_lone_trees_paired(corpus)
    due = {*ids, *(pair.id for pair in paired.pairs[len(corpus) :])}
    return corpus, paired, suggesting.suggest_targets(paired, due, progress)
