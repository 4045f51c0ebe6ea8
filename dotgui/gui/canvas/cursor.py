"""The keyboard cursor of the drawing: it walks the trees and their links."""

from functools import partial

from dotgui.corpus import Side
from dotgui.drawing.geometry import Point
from dotgui.drawing.pair_layout import Arrangement, Place, places
from dotgui.gui.canvas.editing_view import EditingView
from dotgui.gui.canvas.walking import DOWN, LEFT, RIGHT, UP, step, top
from dotgui.gui.canvas.word_cursor import WordCursor
from dotgui.gui.workbench import Workbench


def install(bench: Workbench) -> None:
    view, add, place = bench.view, bench.shell.add_action, "Edit/cursor"
    WordCursor(bench)
    arrows = {"Up": UP, "Down": DOWN, "Left": LEFT, "Right": RIGHT}
    focus = add(place, "Go to the Drawing", partial(_focus, view), ["F6"])
    moves = [
        *(
            add(place, f"Cursor {key}", partial(_walk, view, to), [key])
            for key, to in arrows.items()
        ),
        add(place, "Cursor to the Other Tree", partial(_cross, view), ["Tab"]),
        add(place, "Next Link of the Node", partial(_cycle, view, 1), ["K"]),
        add(place, "Previous Link of the Node", partial(_cycle, view, -1), ["Shift+K"]),
    ]
    for action in moves:
        view.bind(action)

    def enable() -> None:
        for action in (focus, *moves):
            action.setEnabled(view.pair is not None)
        for action in moves[-2:]:
            action.setEnabled(bool(view.links_of(view.selected)))

    view.spot_changed.connect(enable)
    enable()


def _start(view: EditingView) -> Place | None:
    """Where the cursor is, or else where it appears: on the selected link, or at the top."""
    if view.current_node or view.pair is None or view.pair_layout is None:
        return view.current_node
    if view.selected.link:
        return places(view.selected.link)[0]
    return Place(Side.SOURCE, top(view.pair.source, view.pair_layout.trees[Side.SOURCE]))


def _focus(view: EditingView) -> None:
    view.activateWindow()
    view.setFocus()
    if place := _start(view):
        view.go_to(place, view.selected.link)


def _walk(view: EditingView, arrow: Point) -> None:
    place = view.current_node
    if place is None or view.pair is None or view.pair_layout is None:
        _focus(view)
        return
    if view.matrix and view.selected.cell:
        cell = view.matrix.moved(view.selected.cell, int(arrow.y), int(arrow.x))
        view.go_to(places(cell)[place.side is Side.TARGET], cell)
        return
    side, growth = place.side, DOWN
    if view.arrangement is Arrangement.FACING:
        growth = RIGHT if side is Side.SOURCE else LEFT
    elif view.arrangement is Arrangement.STACKED and side is Side.TARGET:
        growth = UP
    node = step(view.pair.tree(side), view.pair_layout.trees[side], place.node, arrow, growth)
    view.go_to(Place(side, node))


def _cross(view: EditingView) -> None:
    """Go to the node's partner, or else to that of its nearest ancestor that has one."""
    place, pair, layout = _start(view), view.pair, view.pair_layout
    if place is None or pair is None or layout is None:
        return
    far, side = (1, Side.TARGET) if place.side is Side.SOURCE else (0, Side.SOURCE)
    if cell := view.selected.cell:
        view.go_to(places(cell)[far], cell)
        return
    links, mothers = view.links_of(view.selected), pair.tree(place.side).parents
    while not links and place.node in mothers:
        place = Place(place.side, mothers[place.node].id)
        links = layout.links_at(place)
    if links:
        best = min(links, key=lambda ends: bool(layout.links[ends].left_out))
        view.go_to(places(best)[far], view.selected.link)
    else:
        view.go_to(Place(side, top(pair.tree(side), layout.trees[side])))


def _cycle(view: EditingView, by: int) -> None:
    place, chosen = _start(view), view.selected.link
    if place and view.pair_layout and (links := view.pair_layout.links_at(place)):
        index = links.index(chosen) + by if chosen and chosen in links else min(0, by)
        view.go_to(place, links[index % len(links)])
