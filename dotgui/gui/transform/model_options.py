"""The dialog for the model's options, which are saved with the corpus as one undo step."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from PyQt6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QGroupBox,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from dotgui.corpus import Corpus, Setting, Side
from dotgui.grammar.options import PARTS, Options
from dotgui.gui.transform.language_form import LanguageForm
from dotgui.gui.widgets.treebank_list import TreebankList
from dotgui.gui.workbench import Workbench

_SWITCHES = {
    "plain": "&Plain model: only the corpus's own fragments, words matched as written",
    "hide_traces": "&Hide traces and function tags (the transfer model always does)",
    "guess": "&Guess a structure where there is no parse (the transfer model always does)",
    "smoothing": "Identity &smoothing",
    "former_parents": "Annotate &former parents",
    "mark_aux": "Mark au&xiliaries",
    "fold_labels": "Fold &labels",
    "marks": "&Mark the new nodes",
}
_CHOICES = {
    "binarise": {"none": "No", "left": "Left", "right": "Right", "both": "Both ways"},
    "estimator": {"dop1": "DOP1", "equal-weights": "Equal weights"},
}
_SETS = ("aux_tags", "aux_words", "kept_labels")
_Button = QDialogButtonBox.StandardButton


def install(bench: Workbench) -> None:
    show = partial(show_options, bench)
    bench.need_pair(bench.shell.add_action("Transform/model", "Model &Options…", show, ["Ctrl+,"]))


def show_options(bench: Workbench) -> None:
    session = bench.session

    def apply(options: Options) -> None:
        settings = options.to_settings(session.corpus.settings)
        if settings != session.corpus.settings:
            session.edit("Model Options", replace(session.corpus, settings=settings))

    dialog = OptionsDialog(bench.shell, session.corpus, session.document.folder)
    dialog.accepted.connect(lambda: apply(dialog.options()))
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()


def _valid(settings: Mapping[str, Setting]) -> Options:
    """The saved options, with the default in place of each bad value."""
    valid: dict[str, Setting] = {}
    for name, value in settings.items():
        with suppress(ValueError):
            valid |= Options.from_settings({name: value}).to_settings()
    return Options.from_settings(valid)


class OptionsDialog(QDialog):
    def __init__(self, parent: QWidget, corpus: Corpus, folder: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle("Model Options")
        self._saved = _valid(corpus.settings)
        """Those that the dialog does not show stay as they are."""
        self.languages = LanguageForm(corpus, folder)
        self.switches = {name: QCheckBox(text) for name, text in _SWITCHES.items()}
        self.choices = {name: QComboBox() for name in _CHOICES}
        self.sets = {name: QLineEdit() for name in _SETS}
        self.parts = {part: QCheckBox(part.replace("-", " ").capitalize()) for part in PARTS}
        self.background = TreebankList(folder)
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel | _Button.RestoreDefaults)
        self._form = self._fragments_form()
        self._default_only = (self._background_group(), self._parts_group())

        fragments = QGroupBox("The corpus’s own fragments")
        fragments.setLayout(self._form)
        # In one column, the buttons would be off the screen of a small laptop.
        grid = QGridLayout(self)
        grid.addWidget(self.languages, 0, 0, 1, 2)
        grid.addWidget(self.switches["plain"], 1, 0, 1, 2)
        grid.addWidget(fragments, 2, 0, 2, 1)
        for row, group in enumerate(self._default_only, 2):
            grid.addWidget(group, row, 1)
        grid.addWidget(self.buttons, 4, 0, 1, 2)

        for name, box in self.choices.items():
            for value, text in _CHOICES[name].items():
                box.addItem(text, value)
            box.currentIndexChanged.connect(self._enable)
        for switch in self.switches.values():
            switch.toggled.connect(self._enable)
        for field in self.sets.values():
            field.setPlaceholderText("Separated by spaces")
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        if restore := self.buttons.button(_Button.RestoreDefaults):
            restore.clicked.connect(lambda: self._show(Options()))
        self._show(self._saved)

    def options(self) -> Options:
        settings: dict[str, Setting] = {
            **{name: switch.isChecked() for name, switch in self.switches.items()},
            **{name: box.currentData() for name, box in self.choices.items()},
            **{name: tuple(field.text().split()) for name, field in self.sets.items()},
            **{f"{side}_language": self.languages.language(side) for side in Side},
            "paradigms": self.languages.paradigms,
            "background": self.background.paths,
            "without": tuple(part for part, box in self.parts.items() if not box.isChecked()),
        }
        return Options.from_settings(self._saved.to_settings() | settings)

    def _fragments_form(self) -> QFormLayout:
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow("&Estimator:", self.choices["estimator"])
        form.addRow("&Binarise:", self.choices["binarise"])
        form.addRow("", self.switches["marks"])
        for name in ("hide_traces", "guess", "smoothing", "former_parents", "mark_aux"):
            form.addRow(self.switches[name])
        form.addRow("Their &tags:", self.sets["aux_tags"])
        form.addRow("Their &words:", self.sets["aux_words"])
        form.addRow(self.switches["fold_labels"])
        form.addRow("All b&ut:", self.sets["kept_labels"])
        return form

    def _background_group(self) -> QGroupBox:
        group = QGroupBox("Background treebanks, for a better parse of the input")
        QVBoxLayout(group).addWidget(self.background)
        return group

    def _parts_group(self) -> QGroupBox:
        group = QGroupBox("Parts of the transfer model")
        grid = QGridLayout(group)
        for place, box in enumerate(self.parts.values()):
            grid.addWidget(box, *divmod(place, 2))
        return group

    def _show(self, options: Options) -> None:
        for name, switch in self.switches.items():
            switch.setChecked(getattr(options, name))
        for name, choice in self.choices.items():
            choice.setCurrentIndex(choice.findData(getattr(options, name)))
        for name, field in self.sets.items():
            field.setText(" ".join(getattr(options, name)))
            field.setCursorPosition(0)
        for part, box in self.parts.items():
            box.setChecked(part not in options.without)
        self.background.show_paths(options.background)
        self.languages.show_language(Side.SOURCE, options.source_language)
        self.languages.show_language(Side.TARGET, options.target_language)
        self.languages.show_paradigms(options.paradigms)
        self._enable()

    def _enable(self) -> None:
        """Grey out whatever has no effect under the other choices."""
        on = {name: switch.isChecked() for name, switch in self.switches.items()}
        for name in ("hide_traces", "guess"):
            self.switches[name].setEnabled(on["plain"])
        self.switches["marks"].setEnabled(self.choices["binarise"].currentData() != "none")
        for name, switch in zip(_SETS, ("mark_aux", "mark_aux", "fold_labels"), strict=True):
            self.sets[name].setEnabled(on[switch])
            if label := self._form.labelForField(self.sets[name]):
                label.setEnabled(on[switch])
        for group in self._default_only:
            group.setEnabled(not on["plain"])
