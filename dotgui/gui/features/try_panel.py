"""The field for a sentence to try, the direction and the ranking, over the candidates."""

from dataclasses import replace

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout, QWidget

from dotgui.gui.candidate_table import CandidateTable
from dotgui.gui.plain_text import menu_text, plain_label
from dotgui.gui.trial import Query, Trial
from dotgui.gui.workbench import Workbench
from dotgui.parsing.candidates import Ranking

TITLE = "Try"
_RANKINGS = {
    Ranking.SENTENCE: "Rank sentences",
    Ranking.TREE: "Rank trees",
    Ranking.JOINT: "Rank tree pairs",
    Ranking.DERIVATION: "Rank derivations",
}
_LONGEST_NAME = 20


def install(bench: Workbench) -> None:
    shell, session, trial = bench.shell, bench.session, bench.trial
    panel = TryPanel(trial)
    dock = shell.add_dock(TITLE, panel, Qt.DockWidgetArea.BottomDockWidgetArea)

    def focus_field() -> None:
        dock.show()
        dock.raise_()
        panel.field.setFocus()
        panel.field.selectAll()

    def try_current_pair() -> None:
        if pair := session.pair:
            tree = pair.target if trial.query.reverse else pair.source
            trial.ask(replace(trial.query, text=tree.sentence))
            dock.show()

    actions = (
        shell.add_action("Transform/try", "&Type a Sentence", focus_field, ["Ctrl+L"]),
        shell.add_action("Transform/try", "Try This &Pair", try_current_pair, ["Ctrl+T"], "try"),
        shell.add_action("Transform/try", "Switch &Direction", panel.switch_direction, ["Ctrl+R"]),
    )

    def enable() -> None:
        panel.setEnabled(session.pair is not None)
        for action in actions:
            action.setEnabled(session.pair is not None)

    session.state_changed.connect(enable)
    enable()


class TryPanel(QWidget):
    def __init__(self, trial: Trial) -> None:
        super().__init__()
        self._trial = trial
        self.field = QLineEdit()
        self.field.setAccessibleName("Sentence to try")
        self.field.setPlaceholderText("Type a sentence or a bracketed tree, and press Enter")
        self.direction = QPushButton()
        self.direction.setToolTip("Switch the direction")
        self.ranking = QComboBox()
        self.ranking.setAccessibleName("Ranking")
        self.ranking.addItems(_RANKINGS.values())
        self.problem = plain_label(wrap=True)
        self.problem.hide()
        self.table = CandidateTable(trial)
        choices = QHBoxLayout()
        choices.addWidget(self.direction)
        choices.addStretch()
        choices.addWidget(self.ranking)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 4, 4, 0)
        column.addLayout(choices)
        column.addWidget(self.field)
        column.addWidget(self.problem)
        column.addWidget(self.table, 1)
        self.field.returnPressed.connect(lambda: trial.ask(self._query()))
        self.ranking.activated.connect(lambda: trial.ask(self._query()))
        self.direction.clicked.connect(self.switch_direction)
        trial.query_changed.connect(self._show_query)
        trial.result_changed.connect(self._show_problem)
        self._show_query()

    def switch_direction(self) -> None:
        self._trial.ask(replace(self._query(), reverse=not self._trial.query.reverse))

    def _query(self) -> Query:
        rank = list(_RANKINGS)[self.ranking.currentIndex()]
        return replace(self._trial.query, text=self.field.text().strip(), rank=rank)

    def _show_query(self) -> None:
        query = self._trial.query
        if self.field.text().strip() != query.text:
            self.field.setText(query.text)
        self.ranking.setCurrentText(_RANKINGS[query.rank])
        names = (name[:_LONGEST_NAME] for name in self._trial.side_names)
        self.direction.setText(menu_text(" → ".join(names)))

    def _show_problem(self) -> None:
        problem = self._trial.result.problem or ""
        self.problem.setText(problem[:1].upper() + problem[1:])
        self.problem.setVisible(bool(problem))
