"""Docks the list of pairs, and adds the actions that step through it, judge, search and sort."""

from dataclasses import replace
from functools import partial

from PyQt6.QtCore import QCoreApplication, Qt
from PyQt6.QtWidgets import QWidget

from dotgui.corpus import Pair, Status
from dotgui.gui.review.last_place import LastPlace
from dotgui.gui.review.listing import Listing
from dotgui.gui.review.pair_panel import BY_DOUBT, PairList
from dotgui.gui.workbench import Workbench

TITLE = "Pairs"


def install(bench: Workbench) -> None:
    listing = Listing(bench.session)
    panel = PairList(bench, listing)
    area = Qt.DockWidgetArea.LeftDockWidgetArea
    bench.shell.add_dock(TITLE, panel, area)
    LastPlace(bench)
    _add_verdicts(bench, listing)
    _add_steps(bench, listing)
    _add_filters(bench, panel)
    application: QCoreApplication | None = QCoreApplication.instance()
    if application:
        application.aboutToQuit.connect(panel.doubts.stop)


def _add_verdicts(bench: Workbench, listing: Listing) -> None:
    shell, session = bench.shell, bench.session

    def judge(name: str, status: Status) -> None:
        chosen = session.chosen
        session.edit_chosen(name, lambda pair: replace(pair, status=status))
        if status is not Status.UNREVIEWED:
            session.go_to(chosen[-1])
            _go(bench, listing.neighbour(1), "That was the last pair on the list.")

    place, keys = "Pair/review", ["A", "Ctrl+Return", "Ctrl+Enter"]
    accept = shell.add_action(
        place, "&Accept and Next", partial(judge, "Accept Pair", Status.ACCEPTED), keys, "accept"
    )
    flag = shell.add_action(
        place, "&Flag and Next", partial(judge, "Flag Pair", Status.FLAGGED), ["F"], "flag"
    )
    accept.setIconText("Accept")
    flag.setIconText("Flag")
    reset = shell.add_action(
        place, "Mark &Unreviewed", partial(judge, "Mark Unreviewed", Status.UNREVIEWED), ["U"]
    )
    bench.need_pair(accept, flag, reset)


def _add_steps(bench: Workbench, listing: Listing) -> None:
    add = partial(bench.shell.add_action, "Pair/go")

    def step(by: int) -> None:
        _go(bench, listing.neighbour(by), "")

    def skip(by: int) -> None:
        index = listing.neighbour(by, _unreviewed, wrap=True)
        _go(bench, index, "No other pair on the list is unreviewed.")

    def cycle(by: int) -> None:
        _go(bench, listing.neighbour(by, wrap=True), "No other pair matches.")

    forward = add("&Next Pair", partial(step, 1), ["Alt+Down"])
    back = add("&Previous Pair", partial(step, -1), ["Alt+Up"])
    others = [
        add("Next Unreviewed", partial(skip, 1), ["J"]),
        add("Previous Unreviewed", partial(skip, -1), ["Shift+J"]),
        add("Next Match", partial(cycle, 1), ["F3"]),
        add("Previous Match", partial(cycle, -1), ["Shift+F3"]),
    ]

    def enable() -> None:
        forward.setEnabled(listing.neighbour(1) is not None)
        back.setEnabled(listing.neighbour(-1) is not None)
        for action in others:
            action.setEnabled(bool(listing.rows))

    bench.session.pair_changed.connect(enable)
    listing.changed.connect(enable)
    enable()


def _add_filters(bench: Workbench, panel: PairList) -> None:
    add = partial(bench.shell.add_action, "Pair/list")

    def reveal(widget: QWidget) -> None:
        bench.shell.reveal(TITLE)
        widget.setFocus()

    def search() -> None:
        reveal(panel.search.field)
        panel.search.field.selectAll()

    def switch_order() -> None:
        panel.order.setCurrentIndex(0 if panel.order.currentIndex() == BY_DOUBT else BY_DOUBT)

    add("&Search…", search, ["Ctrl+F"])
    add("Filter by Status", lambda: reveal(panel.status), ["Shift+F"])
    by_doubt = add("&Most Doubtful First", switch_order, ["Shift+U"])
    by_doubt.setCheckable(True)
    again = add("Sort Again", panel.doubts.sort_again, ["Shift+A"])

    def enable() -> None:
        by_doubt.setEnabled(bench.session.pair is not None or panel.doubts.active)
        panel.order.setEnabled(by_doubt.isEnabled())
        by_doubt.setChecked(panel.doubts.active)
        again.setEnabled(panel.doubts.active)

    panel.doubts.doubts_changed.connect(enable)
    bench.session.pair_changed.connect(enable)
    enable()


def _unreviewed(pair: Pair) -> bool:
    return pair.status is Status.UNREVIEWED


def _go(bench: Workbench, index: int | None, otherwise: str) -> None:
    if index is None:
        bench.shell.say(otherwise)
    else:
        bench.session.go_to(index)
