"""The dialog that shows a figure as it will be printed, and saves or copies it."""

from dataclasses import replace
from functools import partial

from PyQt6.QtCore import QRectF, Qt
from PyQt6.QtGui import QColor, QFontDatabase, QGuiApplication, QResizeEvent
from PyQt6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGraphicsScene,
    QGridLayout,
    QMenu,
    QPlainTextEdit,
    QPushButton,
    QStackedWidget,
)

from dotgui.corpus import Pair
from dotgui.corpus.excerpts import subtree_pair
from dotgui.drawing.figures.design import MILLIMETRE, Design, type_size
from dotgui.drawing.figures.figure import Figure
from dotgui.drawing.figures.latex_source import format_source
from dotgui.formats import FormatError
from dotgui.formats.text.files import write_texts
from dotgui.gui import dialogs
from dotgui.gui.canvas.scene import add_marks
from dotgui.gui.canvas.zoom_view import ZoomView
from dotgui.gui.figures.form import FigureForm, Subject
from dotgui.gui.figures.rendering import EXTENSIONS, FigurePress
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.wording import capitalised
from dotgui.gui.workbench import Workbench

_DESK = QColor(128, 128, 128)


class Preview(ZoomView):
    def __init__(self, press: FigurePress) -> None:
        super().__init__()
        self._press, self._scene = press, QGraphicsScene(self)
        self.setScene(self._scene)
        self.setAccessibleName("Preview")
        self.setBackgroundBrush(_DESK)

    def show_figure(self, figure: Figure) -> None:
        page = QRectF(0, 0, figure.width, figure.height)
        self._scene.clear()
        self._scene.addRect(page, _DESK, QColor("white"))
        add_marks(self._scene, figure.marks, self._press.fonts)
        self._scene.setSceneRect(page.adjusted(-8, -8, 8, 8))
        self.set_zoom(self.whole_zoom)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if event and event.size() == self.maximumViewportSize():
            self.set_zoom(self.whole_zoom)


class FigureDialog(QDialog):
    """It shows what was at hand when it opened, whatever the worker brings meanwhile."""

    def __init__(self, bench: Workbench, press: FigurePress) -> None:
        super().__init__(bench.shell)
        self.setWindowTitle("Figure")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        view, self._bench, self._press = bench.view, bench, press
        assert view.pair and view.pair_layout
        self._pairs: dict[Subject, Pair] = {Subject.PAIR: view.pair}
        if view.current_node:
            self._pairs[Subject.SUBTREE] = subtree_pair(view.pair, *view.current_node)
        self._folded = frozenset(b.band.ends for b in view.pair_layout.bands if b.folded)
        self._derivation = bench.trial.derivation
        subjects = [*self._pairs, *[Subject.DERIVATION] * (self._derivation is not None)]
        self.form, self.preview = FigureForm(subjects, bench.memory), Preview(press)
        self.source, self.report = QPlainTextEdit(), plain_label(wrap=True)
        self.source.setReadOnly(True)
        self.source.setAccessibleName("LaTeX source")
        self.source.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self._pages = QStackedWidget()
        self._pages.addWidget(self.preview)
        self._pages.addWidget(self.source)
        self.save, self.copies = QPushButton("&Save As…"), QMenu(self)
        grid = QGridLayout(self)
        grid.addWidget(self.form, 0, 0)
        grid.addWidget(self.report, 1, 0)
        grid.addWidget(self._pages, 0, 1, 3, 1)
        grid.addWidget(self._buttons(), 3, 0, 1, 2)
        grid.setRowStretch(2, 1)
        grid.setColumnStretch(1, 1)
        self.resize(bench.shell.size() * 0.9)
        self.form.changed.connect(self._show)
        self._show()

    def copy(self, kind: str) -> None:
        if clipboard := QGuiApplication.clipboard():
            if kind == "an image":
                clipboard.setImage(self._press.image(self._figure))
            else:
                clipboard.setText(self._press.svg(self._figure) if kind == "SVG" else self._latex())
            self._bench.shell.say(f"Copied the figure as {kind}")

    def _buttons(self) -> QDialogButtonBox:
        buttons, copy = (
            QDialogButtonBox(QDialogButtonBox.StandardButton.Close),
            QPushButton("&Copy"),
        )
        for text, kind in (("As &Image", "an image"), ("As &SVG", "SVG"), ("As &LaTeX", "LaTeX")):
            self.copies.addAction(text, partial(self.copy, kind))
        copy.setMenu(self.copies)
        for button in (copy, self.save):
            buttons.addButton(button, QDialogButtonBox.ButtonRole.ActionRole)
        self.save.setDefault(True)
        self.save.clicked.connect(self._save)
        buttons.rejected.connect(self.reject)
        return buttons

    @property
    def _design(self) -> Design:
        return replace(self.form.design(self._bench.view.details), folded=self._folded)

    def _latex(self) -> str:
        if self.form.wants_source:
            return format_source(self._pairs[self.form.subject], self._design)
        return self._press.latex(self._figure)

    def _show(self) -> None:
        subject, source = self.form.subject, self.form.wants_source
        if self._derivation and subject is Subject.DERIVATION:
            figure = self._press.derivation(self._derivation, self._design)
        else:
            figure = self._press.pair(self._pairs[subject], self._design)
        self._figure = figure
        self.preview.show_figure(figure)
        self.source.setPlainText(self._latex() if source else "")
        self._pages.setCurrentIndex(source)
        width, height = (side * figure.scale / MILLIMETRE for side in (figure.width, figure.height))
        size = f"{width:.0f} × {height:.0f} mm, with words at {type_size(figure):.1f} pt."
        notes = (f"{capitalised(note)}." for note in self._press.warnings(figure, painted=True))
        self.report.setText("" if source else "\n\n".join([size, *notes]))

    def _save(self) -> None:
        shell, session, source = self._bench.shell, self._bench.session, self.form.wants_source
        of_pair = self.form.subject is not Subject.DERIVATION
        name = f"pair-{session.index + 1}" if of_pair else "derivation"
        extensions = (".tex",) if source else EXTENSIONS
        suggestion = session.document.folder / f"{name}{extensions[0]}"
        title = f"Save the Figure as {', '.join(extensions)}"
        if path := dialogs.file_to_write(self, title, suggestion, extensions):
            try:
                if source:
                    write_texts({path: self._latex().encode()})
                else:
                    self._press.save(self._figure, path)
            except FormatError as error:
                dialogs.show_error(self, error)
            else:
                shell.say(f"Wrote {path}")
                self.accept()
