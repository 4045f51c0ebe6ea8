"""Suggest Links, for the current pair or for all, in the worker."""

from collections.abc import Sequence
from functools import partial

from dotgui.corpus import Pair, Status
from dotgui.corpus.proposals import apply_proposals
from dotgui.gui.dialogs import show_error, tell
from dotgui.gui.links.method_menu import LinkMethodMenu
from dotgui.gui.links.renewal import LinkRenewal
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench
from dotgui.linking import LinkingError
from dotgui.linking.cache import Trainer
from dotgui.linking.suggestions import Suggestions, suggest_links

_TOPIC = "suggest links"


def install(bench: Workbench) -> None:
    session, add, place = bench.session, bench.shell.add_action, "Links/suggest"
    trainer = Trainer()

    def suggest(pairs: Sequence[Pair], renew: bool = False) -> None:
        job = partial(suggest_links, trainer, session.corpus, pairs, renew=renew)
        take = partial(_take, bench, renew)
        bench.worker.submit(_TOPIC, "Suggesting links", job, take, partial(_refuse, bench))

    def for_chosen() -> None:
        suggest([session.corpus[index] for index in session.chosen])

    def for_all(renew: bool = False) -> None:
        suggest([pair for pair in session.corpus if pair.status is not Status.ACCEPTED], renew)

    actions = (
        add(place, "Suggest Links", for_chosen, ["Ctrl+K"], tool="suggest"),
        add(place, "Suggest Links for All Pairs", for_all, ["Ctrl+Shift+K"]),
        add(place, "Renew Suggestions for All Pairs", partial(for_all, renew=True)),
    )
    LinkMethodMenu(bench, "Links/method")
    LinkRenewal(bench, trainer)

    bench.need_pair(*actions)
    session.opened.connect(lambda: bench.worker.cancel(_TOPIC))


def _take(bench: Workbench, renew: bool, suggestions: Suggestions) -> None:
    before, proposals = bench.session.corpus, suggestions.proposals
    after = apply_proposals(before, proposals)
    changes = zip(before, after, strict=True)
    gains = [len(new.links) - len(old.links) for old, new in changes if new is not old]
    pairs, passed = counted(len(gains), "pair"), len(proposals) - len(gains)
    message = "No more links to suggest. " if not proposals else ""
    if gains and renew:
        bench.session.edit("Renew Suggestions", after)
        message = f"Renewed the suggestions in {pairs}. "
    elif gains:
        bench.session.edit("Suggest Links", after)
        message = f"Suggested {counted(sum(gains), 'link')} in {pairs}. "
    if passed:
        message += f"Passed over {counted(passed, 'pair')} that you edited meanwhile. "
    bench.shell.say(f"{message}Method: {suggestions.choice}.")


def _refuse(bench: Workbench, error: Exception) -> None:
    if isinstance(error, LinkingError):
        advice = "Links → Method chooses another method."
        tell(bench.shell, f"No links were suggested: {error}. {advice}")
    else:
        show_error(bench.shell, error)
