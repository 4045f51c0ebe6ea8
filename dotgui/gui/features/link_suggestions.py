"""Suggest Links, for the current pair or for all, in the worker."""

from collections.abc import Sequence
from functools import partial

from dotgui.corpus import Corpus, Pair, Status
from dotgui.corpus.proposals import Proposal, apply_proposals
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress

_TOPIC = "suggest links"
_MESSAGE_MS = 8000


def install(bench: Workbench) -> None:
    session, add, place = bench.session, bench.shell.add_action, "Links/suggest"

    def for_this_pair() -> None:
        _suggest(bench, [session.corpus[session.index]])

    def for_all() -> None:
        _suggest(bench, [pair for pair in session.corpus if pair.status is not Status.ACCEPTED])

    actions = (
        add(place, "Suggest Links", for_this_pair, ["Ctrl+K"], tool="suggest"),
        add(place, "Suggest Links for All Pairs", for_all, ["Ctrl+Shift+K"]),
    )

    def enable() -> None:
        for action in actions:
            action.setEnabled(session.pair is not None)

    session.state_changed.connect(enable)
    session.opened.connect(lambda: bench.worker.cancel(_TOPIC))
    enable()


def _suggest(bench: Workbench, pairs: Sequence[Pair]) -> None:
    job = partial(_find, bench.session.corpus, pairs)
    bench.worker.submit(_TOPIC, "Suggesting links", job, partial(_take, bench))


def _find(corpus: Corpus, pairs: Sequence[Pair], progress: Progress) -> list[Proposal]:
    # Imported here, so that the window is up before the linkers' libraries have loaded.
    from dotgui.linking.suggesting import suggest_links

    return suggest_links(corpus, pairs, progress)


def _take(bench: Workbench, proposals: list[Proposal]) -> None:
    before = bench.session.corpus
    after = apply_proposals(before, proposals)
    changes = zip(before, after, strict=True)
    gains = [len(new.links) - len(old.links) for old, new in changes if new is not old]
    links, pairs, passed = sum(gains), len(gains), len(proposals) - len(gains)
    message = "No more links to suggest." if not proposals else ""
    if gains:
        bench.session.edit("Suggest Links", after)
        message = f"Suggested {_count(links, 'link')} in {_count(pairs, 'pair')}. "
    if passed:
        message += f"Passed over {_count(passed, 'pair')} that you edited meanwhile."
    bench.shell.status_bar.showMessage(message.strip(), _MESSAGE_MS)


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
