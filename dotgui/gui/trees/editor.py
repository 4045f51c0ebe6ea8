"""The Tree menu, which corrects the current node, and dragging a node to another parent."""

from collections.abc import Callable, Sequence
from functools import partial

from PyQt6 import sip
from PyQt6.QtCore import QEvent, QObject, Qt
from PyQt6.QtGui import QAction, QMouseEvent

from dotgui.corpus import Node, Pair, Side, Tree, Word
from dotgui.corpus.label_edits import field_value, set_field
from dotgui.corpus.tree_edits import delete_node, reattach
from dotgui.corpus.vocabulary import LIST_FIELDS, vocabulary_of
from dotgui.drawing.pair_layout import Place
from dotgui.formats.validation import fault_of_pair
from dotgui.gui.trees.bracket_dialog import BracketDialog
from dotgui.gui.trees.in_place import InPlaceEditor
from dotgui.gui.trees.node_dialogs import NodeDialogs
from dotgui.gui.widgets.edit_dialog import links_dropped
from dotgui.gui.widgets.keys import unless_typing
from dotgui.gui.workbench import Workbench

Applies = Callable[[Tree, Node], bool]
Command = Callable[[NodeDialogs], Pair | None]


def install(bench: Workbench) -> None:
    editor = TreeEditor(bench)
    add, ask = editor.add, NodeDialogs
    add("node", "&Edit Node…", ["F2", "E"], ask.edit, _editable)
    add("node", "Add &Phrase…", ["G"], ask.add_phrase, lambda tree, _: not tree.dependency)
    add("node", "&Reattach…", ["M"], ask.reattach, lambda tree, node: node is not tree.root)
    add("node", "Change &Head…", ["H"], ask.reattach, _has_head)
    add("node", "&Delete Node", ["Shift+Del"], _delete, _deletable)
    add("words", "Add &Word After…", ["W", "Ins"], partial(ask.add_word, before=False))
    add("words", "Add Word Be&fore…", ["Shift+W"], partial(ask.add_word, before=True))
    add("words", "&Split Token…", ["D"], ask.split, lambda _, node: isinstance(node, Word))
    add("words", "&Merge with Next Token…", ["Shift+D"], ask.merge, _has_next_word)
    brackets = bench.shell.add_action(
        "Tree/text", "Edit &Brackets…", editor.edit_brackets, ["B", "Ctrl+B"]
    )
    bench.view.node_actions.append(unless_typing(brackets))
    bench.need_pair(brackets)
    bench.session.pair_changed.connect(editor.enable)
    bench.view.current_node_changed.connect(editor.enable)
    bench.view.label_opened.connect(editor.edit_in_place)
    editor.enable()


class TreeEditor(QObject):
    def __init__(self, bench: Workbench) -> None:
        QObject.__init__(self, bench.shell)
        self._shell, self._session, self._view = bench.shell, bench.session, bench.view
        self._actions: dict[QAction, Applies] = {}
        self._held: Place | None = None
        self._field: InPlaceEditor | None = None
        self._session.pair_changed.connect(self._close_field)
        self._view.steered.connect(self._close_field)
        if viewport := self._view.viewport():
            QObject.installEventFilter(viewport, self)

    def add(
        self,
        group: str,
        text: str,
        keys: Sequence[str],
        command: Command,
        applies: Applies = lambda tree, node: True,
    ) -> None:
        """List a command on the current node in the Tree menu and the node's context menu."""
        name = text.replace("&", "").rstrip("…")
        action = self._shell.add_action(
            f"Tree/{group}", text, partial(self._run, name, command), keys
        )
        self._actions[unless_typing(action)] = applies
        self._view.node_actions.append(action)

    def enable(self) -> None:
        current = self._current()
        for action, applies in self._actions.items():
            action.setEnabled(current is not None and applies(current.tree, current.node))

    def edit_brackets(self) -> None:
        pair, place = self._session.pair, self._view.current_node
        if pair is None:
            return
        dialog = BracketDialog(self._shell, self._session.corpus, pair)
        new = dialog.retyped(place.side if place else Side.SOURCE)
        self._apply("Edit Brackets", pair, lambda: new)

    def edit_in_place(self, place: Place, field: str) -> None:
        """Open a text field over the label that shows this field of a node."""
        pair, layout = self._session.pair, self._view.pair_layout
        if pair is None or layout is None:
            return
        tree, drawn = pair.tree(place.side), layout.trees[place.side]
        if tree.dependency and place.node == tree.root.id:
            return
        node = tree.nodes[abs(place.node) if tree.dependency else place.node]
        label = (field == "edge" and drawn.relations.get(place.node)) or drawn.labels[place.node]
        line, (x, y) = next(k for k in label.lines if k.field == field), label.box.centre
        vocabulary = vocabulary_of(self._session.corpus, place.side)
        self._close_field()
        editor = self._field = InPlaceEditor(
            self._view,
            self._view.mapFromScene(x + line.x, y + line.y),
            field_value(node, field),
            partial(vocabulary.warning, node, field),
        )
        editor.offer(vocabulary.values(node, field), "|" * (field in LIST_FIELDS))

        def apply(text: str) -> None:
            edit = partial(set_field, pair, place.side, node.id, field, text)
            self._apply("Edit Label", pair, edit, place)

        editor.entered.connect(apply)
        editor.abandoned.connect(lambda why: self._shell.say(f"The edit was not made. {why}"))

    def _close_field(self) -> None:
        field, self._field = self._field, None
        if field is not None and not sip.isdeleted(field):
            field.dismiss()

    def eventFilter(self, watched: QObject | None, event: QEvent | None) -> bool:
        """A node that is dragged to another of its own tree hangs under it."""
        if not isinstance(event, QMouseEvent) or event.button() != Qt.MouseButton.LeftButton:
            return False
        if self._view.matrix:
            return False
        place = self._view.spot_at(self._view.mapToScene(event.pos())).node
        held, pair, tether = self._held, self._session.pair, self._view.tether
        self._held = place if event.type() == QEvent.Type.MouseButtonPress else None
        dropped = event.type() == QEvent.Type.MouseButtonRelease and tether is not None
        if dropped and pair and held and place and place != held and place.side is held.side:
            self._apply("Reattach", pair, partial(reattach, pair, *held, place.node), held)
        return False

    def _current(self) -> NodeDialogs | None:
        pair, place = self._session.pair, self._view.current_node
        if pair is None or place is None or place.node not in pair.tree(place.side).nodes:
            return None
        node = pair.tree(place.side).nodes[place.node]
        return NodeDialogs(self._shell, self._session.corpus, pair, place.side, node)

    def _run(self, name: str, command: Command) -> None:
        if current := self._current():
            place = Place(current.side, current.node.id)
            self._apply(name, current.pair, partial(command, current), place)

    def _apply(
        self, name: str, old: Pair, edit: Callable[[], Pair | None], place: Place | None = None
    ) -> None:
        """Make one undo step of `edit`, or say in the status bar why not."""
        say = self._shell.say
        try:
            new = edit()
        except ValueError as refusal:
            say(str(refusal))
            return
        if new is None:
            return
        if fault := fault_of_pair(new, ()):
            say(f"The edit was not made: {fault}.")
            return
        # The worker may have changed the corpus, or the current pair, while a dialog was open.
        index = next((i for i, pair in enumerate(self._session.corpus) if pair is old), None)
        if index is None:
            say("The edit was not made: the pair has changed meanwhile.")
            return
        self._session.go_to(index)
        self._session.edit_pair(name, new)
        dropped = links_dropped(len(old.links), len(new.links))
        say(dropped.replace("This drops", "The edit dropped"))
        if place:
            node = _successor(old.tree(place.side), new.tree(place.side), place.node)
            self._view.go_to(Place(place.side, node))


def _successor(old: Tree, new: Tree, node_id: int) -> int:
    """Where the cursor goes: to a node that was added, else it stays, else it climbs."""
    added = [n for n in new.nodes if n not in old.nodes and not (new.dependency and n < 0)]
    while node_id not in new.nodes and node_id in old.parents:
        node_id = old.parents[node_id].id
    return added[0] if added else node_id if node_id in new.nodes else new.root.id


def _delete(current: NodeDialogs) -> Pair:
    return delete_node(current.pair, current.side, current.node.id)


def _editable(tree: Tree, node: Node) -> bool:
    return not (tree.dependency and node is tree.root)


def _has_head(tree: Tree, node: Node) -> bool:
    return tree.dependency and node is not tree.root


def _deletable(tree: Tree, node: Node) -> bool:
    return isinstance(node, Word) or not tree.dependency


def _has_next_word(tree: Tree, node: Node) -> bool:
    return isinstance(node, Word) and node is not tree.words[-1]
