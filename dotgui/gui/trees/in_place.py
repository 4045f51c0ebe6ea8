"""The text field that opens over a label in the drawing."""

from collections.abc import Callable, Sequence

from PyQt6.QtCore import QPoint, Qt, pyqtSignal
from PyQt6.QtGui import QFocusEvent, QKeyEvent, QPalette
from PyQt6.QtWidgets import QFrame, QLabel, QLineEdit, QWidget

from dotgui.gui.widgets.completion import Completion

_LEAST_WIDTH = 110


class InPlaceEditor(QLineEdit):
    """Enter or a click elsewhere applies the text. After a warning, it takes a second Enter."""

    entered = pyqtSignal(str, arguments=["text"])
    abandoned = pyqtSignal(str, arguments=["warning"])
    """The focus left while there was a warning, so the text was not applied."""

    def __init__(
        self, view: QWidget, centre: QPoint, text: str, warn: Callable[[str], str]
    ) -> None:
        super().__init__(text, view)
        self._view, self._centre, self._warn, self._original = view, centre, warn, text
        self._warned: str | None = None
        self._open = True
        self.note = QLabel(view)
        self.note.setTextFormat(Qt.TextFormat.PlainText)
        self.note.setFrameShape(QFrame.Shape.Box)
        self.note.setMargin(3)
        self.note.setAutoFillBackground(True)
        self.note.setBackgroundRole(QPalette.ColorRole.Highlight)
        self.note.setForegroundRole(QPalette.ColorRole.HighlightedText)
        self.setAccessibleName("Label")
        self.textChanged.connect(self._fit)
        self._fit()
        self.selectAll()
        self.show()
        self.setFocus()

    def offer(self, values: Sequence[str], separator: str) -> None:
        self.setCompleter(Completion(self, values, separator))

    def dismiss(self) -> None:
        """Close without applying the text."""
        if self._open:
            self._open = False
            if self.hasFocus():
                self._view.setFocus()
            for widget in (self, self.note):
                widget.hide()
                widget.deleteLater()

    def keyPressEvent(self, event: QKeyEvent | None) -> None:
        key = event.key() if event else 0
        completer = self.completer()
        popup = completer.popup() if completer else None
        choosing = popup is not None and popup.isVisible() and popup.currentIndex().isValid()
        if key == Qt.Key.Key_Escape:
            self.dismiss()
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if popup is not None:
                popup.hide()
            self._enter(insist=choosing or self._warned == self.text())
        elif key == Qt.Key.Key_Down and completer:
            completer.setCompletionPrefix("" if self.hasSelectedText() else self.text())
            completer.complete()
        else:
            super().keyPressEvent(event)
            if event:
                # The drawing would scroll at the keys that a text field passes on.
                event.accept()

    def focusOutEvent(self, event: QFocusEvent | None) -> None:
        super().focusOutEvent(event)
        passing = (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)
        if self._open and event and event.reason() not in passing:
            if warning := self._warning():
                self.abandoned.emit(warning)
                self.dismiss()
            else:
                self._enter(insist=True)

    def _warning(self) -> str:
        return "" if self.text() == self._original else self._warn(self.text().strip())

    def _enter(self, insist: bool) -> None:
        text, warning = self.text(), self._warning()
        if warning and not insist:
            self._warned = text
            self.note.setText(f"{warning} Enter again keeps it.")
            self.note.adjustSize()
            above = self.y() - self.note.height() - 2
            x = max(0, min(self.x(), self._view.width() - self.note.width()))
            self.note.move(x, above if above >= 0 else self.geometry().bottom() + 2)
            self.note.show()
            return
        self.dismiss()
        if text != self._original:
            self.entered.emit(text.strip())

    def _fit(self) -> None:
        self.note.hide()
        wanted = max(_LEAST_WIDTH, self.fontMetrics().horizontalAdvance(self.text()) + 24)
        width, height = min(wanted, self._view.width()), self.sizeHint().height()
        x = max(0, min(self._centre.x() - width // 2, self._view.width() - width))
        self.setGeometry(x, max(0, self._centre.y() - height // 2), width, height)
