"""The dialog in which both trees of a pair are retyped as brackets."""

from PyQt6.QtGui import QColor, QFontDatabase, QTextCharFormat, QTextCursor
from PyQt6.QtWidgets import QGridLayout, QLabel, QPlainTextEdit, QTextEdit, QWidget

from dotgui.corpus import Corpus, Pair, Side
from dotgui.corpus.link_edits import displace_suggestions, newly_decided
from dotgui.formats.penn.editing import Fault, editable_text, fault_in, revised_pair, structure_lost
from dotgui.gui import dialogs
from dotgui.gui.dialogs import Button
from dotgui.gui.widgets.edit_dialog import EditDialog, links_dropped
from dotgui.gui.widgets.keys import key_text
from dotgui.gui.widgets.plain_text import exact_text, plain_label

_MARK = QColor("#d55e00")


class BracketDialog(EditDialog):
    def __init__(self, parent: QWidget, corpus: Corpus, pair: Pair) -> None:
        super().__init__(parent, "Edit Brackets", width=640)
        self.resize(1040, 560)
        self._pair = pair
        self.editors = {side: QPlainTextEdit(editable_text(pair.tree(side))) for side in Side}
        self.faults: dict[Side, QLabel] = {side: plain_label(wrap=True) for side in Side}
        grid = QGridLayout()
        names = corpus.source_name, corpus.target_name
        for column, (side, editor) in enumerate(self.editors.items()):
            editor.setAccessibleName(names[column])
            editor.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
            editor.setTabChangesFocus(True)
            editor.textChanged.connect(self.check)
            for row, widget in enumerate((plain_label(names[column]), editor, self.faults[side])):
                grid.addWidget(widget, row, column)
            grid.setColumnStretch(column, 1)
        self.column.insertLayout(0, grid, 1)

    def retyped(self, side: Side) -> Pair | None:
        """The pair as the user leaves it, starting in the text of `side`. None if cancelled."""
        self.editors[side].setFocus()
        return self.ask(self._read, self._remark)

    def accept(self) -> None:
        """Ask before structure is lost. If the user declines, the text stays to be edited."""
        lost = "".join(f"\n• {loss}" for loss in structure_lost(self._pair, self._read()))
        question = f"These brackets cannot hold:\n{lost}\n\nApply them all the same?"
        if not lost or dialogs.ask(self, question, Button.Yes, Button.Cancel) == Button.Yes:
            super().accept()

    def _read(self) -> Pair:
        texts = list(map(exact_text, self.editors.values()))
        faults = list(map(fault_in, texts))
        for side, text, fault in zip(Side, texts, faults, strict=True):
            self.faults[side].setText(fault.cause if fault else "")
            self.editors[side].setExtraSelections([self._mark(side, text, fault)] if fault else [])
        if any(faults):
            raise ValueError("Mend the marked text to go on.")
        new = revised_pair(self._pair, *texts)
        return displace_suggestions(new, newly_decided(self._pair, new))

    def _remark(self, new: Pair) -> str:
        lost = "; ".join(structure_lost(self._pair, new))
        advice = (
            f"What you leave unchanged keeps its links. {key_text('Ctrl+Return')} applies the text."
        )
        dropped = links_dropped(len(self._pair.links), len(new.links))
        return f"{dropped} {f'You would lose {lost}.' if lost else ''}".strip() or advice

    def _mark(self, side: Side, text: str, fault: Fault) -> QTextEdit.ExtraSelection:
        # Qt counts UTF-16 units.
        start, end = (len(text[:at].encode("utf-16-le")) // 2 for at in (fault.start, fault.end))
        cursor = self.editors[side].textCursor()
        cursor.setPosition(start)
        cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
        style = QTextCharFormat()
        style.setBackground(_MARK)
        style.setForeground(QColor("white"))
        style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        mark = QTextEdit.ExtraSelection()
        mark.cursor, mark.format = cursor, style
        return mark
