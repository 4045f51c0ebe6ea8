"""The field for a sentence to try, the direction and the ranking, over the candidates."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from html import escape

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QAction
from PyQt6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLineEdit,
    QMenu,
    QPushButton,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from dotgui.corpus import Pair, Pin
from dotgui.formats import samples
from dotgui.grammar.candidates import Candidate, Ranking
from dotgui.gui.document import Document
from dotgui.gui.transform.adding import with_new_pairs
from dotgui.gui.transform.bidi import isolated
from dotgui.gui.transform.candidate_table import CandidateTable
from dotgui.gui.transform.model_options import show_options
from dotgui.gui.transform.query import Query, Question
from dotgui.gui.transform.teaching import ask_expected
from dotgui.gui.widgets.action_button import action_button
from dotgui.gui.widgets.plain_text import bold_font, direction_text, menu_text, plain_label
from dotgui.gui.wording import capitalised, counted
from dotgui.gui.workbench import Workbench

TITLE = "Try"
_LEARNED = 0.5
"""With a smaller share of held-out pairs right, the panel warns."""
_RANKINGS = {
    Ranking.SENTENCE: "Rank sentences",
    Ranking.TREE: "Rank trees",
    Ranking.JOINT: "Rank tree pairs",
    Ranking.DERIVATION: "Rank derivations",
}


def install(bench: Workbench) -> None:
    shell, session, trial = bench.shell, bench.session, bench.trial
    panel = TryPanel(trial)
    shell.add_dock(TITLE, panel, Qt.DockWidgetArea.BottomDockWidgetArea)

    def try_current_pair() -> None:
        if pair := session.pair:
            tree = pair.target if trial.query.reverse else pair.source
            trial.ask(replace(trial.query, text=tree.sentence))
            shell.reveal(TITLE)

    actions = (
        shell.add_action(
            "Transform/try", "&Type a Sentence", partial(focus_field, bench), ["Ctrl+L"]
        ),
        shell.add_action("Transform/try", "Try This &Pair", try_current_pair, ["Ctrl+T"], "try"),
        shell.add_action("Transform/try", "Switch &Direction", panel.switch_direction, ["Ctrl+R"]),
    )

    def ask_to_teach() -> None:
        ask_expected(
            bench, trial.answered, trial.candidate.sentence if trial.candidate else "", teach=True
        )

    def ask_why_not() -> None:
        """About the chosen candidate at once, unless that is the first."""
        chosen = trial.candidate
        is_lower = chosen is not None and chosen is not trial.result[0]
        ask_expected(
            bench, trial.answered, chosen.sentence if chosen and is_lower else "", teach=False
        )

    teach = shell.add_action("Transform/keep", "Tea&ch…", ask_to_teach, ["Ctrl+Alt+E"])
    why_not = shell.add_action("Transform/keep", "&Why Not?…", ask_why_not, ["Ctrl+Alt+W"])
    add = shell.add_action(
        "Transform/keep", "&Add to Corpus", lambda: _add_to_corpus(bench), ["Ctrl+Shift+A"]
    )
    pin = shell.add_action("Transform/keep", "P&in Sentence", lambda: _pin(bench), ["Ctrl+Shift+P"])
    for action, caption in ((teach, "Teach…"), (why_not, "Why Not?"), (add, "Add"), (pin, "Pin")):
        panel.add_button(action_button(action, caption))
    panel.languages.clicked.connect(partial(show_options, bench))

    def enable_keeping() -> None:
        add.setEnabled(trial.candidate is not None)
        for action in (teach, why_not, pin):
            action.setEnabled(bool(trial.answered.text))

    trial.candidate_changed.connect(enable_keeping)
    enable_keeping()

    bench.need_pair(*actions)
    panel.setEnabled(False)
    session.pair_changed.connect(lambda: panel.setEnabled(session.pair is not None))
    session.opened.connect(lambda: panel.offer(_sample_sentences(session.document)))


def focus_field(bench: Workbench) -> None:
    bench.shell.reveal(TITLE)
    if panel := bench.shell.findChild(TryPanel):
        panel.field.setFocus()
        panel.field.selectAll()


def _add_to_corpus(bench: Workbench) -> None:
    session, trial = bench.session, bench.trial
    if shown := trial.pair:
        # A candidate that is a pair of the corpus must not bring its weight, note or status.
        pair = Pair("", shown.source, shown.target, shown.links)
        pair = pair.swapped() if trial.answered.reverse else pair
        session.edit("Add to Corpus", with_new_pairs(session.corpus, [pair]), len(session.corpus))
        bench.shell.say(f"Added as pair {len(session.corpus):,}.")


def _pin(bench: Workbench) -> None:
    """Pin the sentence with the chosen candidate, in place of any earlier pin of it."""
    corpus, query, candidate = bench.session.corpus, bench.trial.answered, bench.trial.candidate
    pins = {(pin.text, pin.reverse): pin for pin in corpus.pins}
    key = query.text, query.reverse
    if candidate or key not in pins:
        pins[key] = Pin(query.text, candidate.sentence if candidate else "", query.reverse)
    if tuple(pins.values()) != corpus.pins:
        bench.session.edit("Pin Sentence", replace(corpus, pins=tuple(pins.values())))
    bench.shell.say("The sentence is listed under Pins.")


def _sample_sentences(document: Document) -> tuple[str, ...]:
    """The sentences to try, if the document is a sample that has some."""
    if not document.example:
        return ()
    return samples.about(document.provenance.files[0].removeprefix(samples.PREFIX)).sentences


class TryPanel(QWidget):
    def __init__(self, trial: Query) -> None:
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
        self.examples = QPushButton()
        self.examples.setToolTip("Sentences to try with this sample")
        self._offers = QMenu(self)
        self.examples.setMenu(self._offers)
        self.examples.hide()
        self.languages = QToolButton()
        self.languages.setAutoRaise(True)
        self.languages.setToolTip(
            "The language that the model takes each side for. Click to change"
        )
        self.problem, self.warning, self.dropped = (plain_label(wrap=True) for _ in range(3))
        self.warning.setFont(bold_font(self.warning))
        self.table = CandidateTable(trial)
        choices, self._buttons = QHBoxLayout(), QHBoxLayout()
        self._buttons.addStretch()
        self._buttons.addWidget(self.languages)
        choices.addWidget(self.direction)
        choices.addWidget(self.ranking)
        choices.addStretch()
        entry = QHBoxLayout()
        entry.addWidget(self.field, 1)
        entry.addWidget(self.examples)
        column = self._column = QVBoxLayout(self)
        column.setContentsMargins(6, 4, 4, 0)
        column.setSpacing(3)
        column.addLayout(choices)
        column.addLayout(entry)
        column.addWidget(self.problem)
        column.addWidget(self.warning)
        column.addWidget(self.table, 1)
        column.addWidget(self.dropped)
        column.addLayout(self._buttons)
        self.field.textEdited.connect(lambda: trial.prepare())
        self.field.returnPressed.connect(lambda: trial.ask(self._query()))
        self.ranking.activated.connect(lambda: trial.ask(self._query()))
        self.direction.clicked.connect(self.switch_direction)
        trial.query_changed.connect(self._show_query)
        trial.result_changed.connect(self._show_remarks)
        self._show_query()
        self._show_remarks()

    def add_button(self, button: QToolButton) -> None:
        """Offer an action on the chosen candidate below the table."""
        self._buttons.insertWidget(self._buttons.count() - 2, button)

    def add_notice(self, notice: QWidget) -> None:
        """Put another feature's advice above all else."""
        self._column.insertWidget(0, notice)

    def offer(self, sentences: Sequence[str]) -> None:
        """List source sentences under Examples."""
        self._offers.clear()
        for sentence in sentences:
            action = QAction(menu_text(sentence), self._offers)
            action.triggered.connect(lambda _, sentence=sentence: self._try_example(sentence))
            self._offers.addAction(action)
        self.examples.setText(counted(len(sentences), "Example"))
        self.examples.setVisible(bool(sentences))

    def _try_example(self, sentence: str) -> None:
        self._trial.ask(replace(self._query(), text=sentence, reverse=False))

    def switch_direction(self) -> None:
        self._trial.ask(replace(self._query(), reverse=not self._trial.query.reverse))

    def _query(self) -> Question:
        rank = list(_RANKINGS)[self.ranking.currentIndex()]
        return replace(self._trial.query, text=self.field.text().strip(), rank=rank)

    def _show_query(self) -> None:
        query = self._trial.query
        if self.field.text().strip() != query.text:
            self.field.setText(query.text)
            self.field.setCursorPosition(0)
        self.ranking.setCurrentText(_RANKINGS[query.rank])
        self.direction.setText(menu_text(direction_text(*self._trial.side_names)))

    def _show_remarks(self) -> None:
        trial = self._trial
        for widget, text in (
            (self.problem, capitalised(trial.result.problem or "")),
            (self.warning, _warning(trial.accuracy)),
            (self.dropped, _dropped_text(trial.dropped)),
            (self.languages, menu_text(" → ".join(dict.fromkeys(trial.languages)))),
        ):
            widget.setText(isolated(text))
            widget.setVisible(bool(text))
        listed = "\n".join(f"{n}. {candidate.sentence}" for n, candidate in trial.dropped)
        self.dropped.setToolTip(f"<pre>{escape(listed)}</pre>")


def _warning(accuracy: float | None) -> str:
    if accuracy is None or accuracy >= _LEARNED:
        return ""
    return f"Not learned: {accuracy:.0%} of held-out pairs are right."


def _dropped_text(dropped: Sequence[tuple[int, Candidate]]) -> str:
    if not dropped:
        return ""
    number, first = dropped[0]
    more = f", and {len(dropped) - 1} more" if dropped[1:] else ""
    return f"Dropped out: “{first.sentence}” (was number {number}){more}."
