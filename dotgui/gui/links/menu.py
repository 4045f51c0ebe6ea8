"""The commands on links, in the Links menu and in the drawing's context menus."""

from collections.abc import Callable

from PyQt6.QtGui import QAction
from PyQt6.QtWidgets import QMenu

from dotgui.corpus.link_edits import suggestions
from dotgui.gui.canvas.editing_view import EditingView
from dotgui.gui.canvas.pair_view import Spot
from dotgui.gui.links.by_letter import LinkByLetter
from dotgui.gui.links.commands import LinkCommands
from dotgui.gui.shell import Shell
from dotgui.gui.widgets.plain_text import menu_text


def add_link_menu(shell: Shell, view: EditingView, commands: LinkCommands) -> None:
    needs: dict[QAction, Callable[[], object]] = {}

    def add(
        group: str, text: str, run: Callable[[], None], keys: str, need: Callable[[], object]
    ) -> QAction:
        action = view.bind(shell.add_action(f"Links/{group}", text, run, keys.split()))
        needs[action] = need
        return action

    def any_suggested() -> bool:
        return bool(view.pair and suggestions(view.pair))

    def any_selected() -> bool:
        return bool(view.tether) or view.selected != Spot()

    c = commands
    pick = add("make", "Start or End Link", c.pick, "Space Return Enter", lambda: view.current_node)
    add(
        "make",
        "Add Link to the Others",
        lambda: c.pick(keep=True),
        "Shift+Space",
        lambda: view.current_node,
    )
    by_letter = LinkByLetter(view, c)
    add("make", "Link by Letter", by_letter.start, "C", lambda: view.current_node)
    throughout = add("make", "Link Throughout", c.link_throughout, "L", lambda: c.tops)
    retarget = add("make", "Retarget Link", c.retarget, "R", lambda: c.link)
    delete = shell.add_action(
        "Links/make", "&Delete Link", c.delete, ["Del", "Backspace"], "unlink"
    )
    needs[view.bind(delete)] = lambda: c.links
    add("type", "Next Link Type", c.next_type, "T", lambda: c.link)
    menu = shell.add_submenu("Links/type", "Link Type")
    menu.aboutToShow.connect(lambda: _list_types(menu, commands))
    types = menu.menuAction()
    assert types is not None
    needs[types] = lambda: c.link
    accept = add("decide", "Accept Link", c.accept, "Y", lambda: c.suggested)
    reject = add("decide", "Reject Link", c.reject, "N", lambda: c.suggested)
    add("decide", "Accept the Pair’s Suggestions", c.accept_all, "Shift+Y", any_suggested)
    add("decide", "Reject the Pair’s Suggestions", c.reject_all, "Shift+N", any_suggested)
    clear = shell.add_action("Edit/selection", "Select &Nothing", c.give_up, ["Esc"])
    needs[view.bind(clear)] = any_selected

    view.link_actions += [accept, reject, types, retarget, throughout, delete]
    view.node_actions += [pick, accept, reject, types, retarget, throughout, delete]

    def enable() -> None:
        for action, need in needs.items():
            action.setEnabled(bool(need()))

    view.spot_changed.connect(enable)
    enable()


def _list_types(menu: QMenu, commands: LinkCommands) -> None:
    menu.clear()
    link = commands.link
    for name in commands.types():
        action = QAction(menu_text(name), menu)
        action.setCheckable(True)
        action.setChecked(link is not None and link.type == name)
        action.triggered.connect(lambda _, name=name: commands.set_type(name))
        menu.addAction(action)
