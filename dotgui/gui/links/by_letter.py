"""Links the current node to a word of the other sentence, which is chosen by typing its letter."""

from PyQt6.QtCore import QEvent, QObject, Qt
from PyQt6.QtGui import QKeyEvent

from dotgui.gui.canvas.editing_view import EditingView, Tether
from dotgui.gui.links.commands import LinkCommands
from dotgui.review.aligning import letter_codes, likely_partner, other_side, words_of


class LinkByLetter(QObject):
    """While the letters show, they are no command's keys. The cursor stays where it is."""

    def __init__(self, view: EditingView, commands: LinkCommands) -> None:
        QObject.__init__(self, view)
        self._view, self._commands = view, commands
        QObject.installEventFilter(view, self)

    def start(self) -> None:
        view, pair, node = self._view, self._view.pair, self._view.current_node
        if pair and node:
            words = words_of(pair, other_side(node.side))
            view.hold(Tether(node), letter_codes(words, likely_partner(pair, node)))

    def eventFilter(self, watched: QObject | None, event: QEvent | None) -> bool:
        if not (isinstance(event, QKeyEvent) and self._view.letters and _is_letter(event)):
            return False
        if event.type() == QEvent.Type.KeyPress:
            self._type(
                chr(event.key()), bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            )
        event.accept()
        return True

    def _type(self, letter: str, keep: bool) -> None:
        view, tether = self._view, self._view.tether
        left = {word: code[1:] for word, code in view.letters.items() if code[0] == letter}
        if tether is None or not left:
            return
        if all(left.values()):
            view.hold(tether, left)
        elif ends := tether.ends_at(next(iter(left))):
            view.hold(None)
            self._commands.link_nodes([ends], keep=keep)
            view.go_to(tether.anchor, ends)


def _is_letter(event: QKeyEvent) -> bool:
    held = event.modifiers() & ~Qt.KeyboardModifier.ShiftModifier
    return not held and Qt.Key.Key_A <= event.key() <= Qt.Key.Key_Z
