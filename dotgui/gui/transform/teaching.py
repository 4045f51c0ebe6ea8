"""Teach and Why Not: the user types the right sentence, to add it or to learn why it lost."""

from itertools import count

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QPushButton, QVBoxLayout

from dotgui.corpus import Corpus, Pair, Side
from dotgui.gui import dialogs
from dotgui.gui.transform.adding import with_new_pairs
from dotgui.gui.transform.bidi import isolated
from dotgui.gui.transform.query import Question, tree_or_sentence
from dotgui.gui.widgets.forms import wide_form
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.wording import capitalised
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress

_WHY_NOT = "why not"
_ADVICE = "Why Not? says where this sentence lost. Teach adds the two sentences as a pair."
_WIDTH = 620
_ANSWER_LINES = 5
_lessons = count()


def ask_expected(bench: Workbench, question: Question, expected: str, *, teach: bool) -> None:
    """Open the dialog on `expected`. Enter teaches it, or else asks why not."""
    dialog = TeachDialog(bench, question, expected)
    (dialog.teach if teach else dialog.why_not).setDefault(True)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
    if not teach and expected:
        dialog.explain()


class TeachDialog(QDialog):
    def __init__(self, bench: Workbench, question: Question, expected: str) -> None:
        super().__init__(bench.shell)
        self._bench, self._question = bench, question
        self.setWindowTitle("The Right Sentence")
        self.setMinimumWidth(_WIDTH)
        self.field = QLineEdit(expected)
        self.field.setPlaceholderText("Type the sentence that you expect")
        self.answer = plain_label(_ADVICE, wrap=True)
        self.answer.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.answer.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.answer.setMinimumHeight(_ANSWER_LINES * self.fontMetrics().lineSpacing())
        self.why_not, self.teach = QPushButton("&Why Not?"), QPushButton("&Teach")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        for button in (self.why_not, self.teach):
            buttons.addButton(button, QDialogButtonBox.ButtonRole.ActionRole)
        form = wide_form()
        form.addRow("Input:", plain_label(question.text, wrap=True))
        form.addRow("&Should give:", self.field)
        column = QVBoxLayout(self)
        column.addLayout(form)
        column.addWidget(self.answer, 1)
        column.addWidget(buttons)
        self.why_not.clicked.connect(self.explain)
        self.teach.clicked.connect(self._teach)
        buttons.rejected.connect(self.reject)
        self.field.textChanged.connect(self._start_over)
        self.finished.connect(lambda: bench.worker.cancel(_WHY_NOT))
        self._start_over()

    @property
    def _expected(self) -> str:
        return self.field.text().strip()

    def explain(self) -> None:
        corpus, models = self._bench.session.corpus, self._bench.models
        question, expected = self._question, self._expected

        def explain(progress: Progress) -> str:
            # Imported here, so that the window is up before numba has loaded.
            from dotgui.model.why_not import why_not

            model, given = models.model_of(corpus, progress), tree_or_sentence(question.text)
            return str(why_not(model, given, expected, reverse=question.reverse, progress=progress))

        def fail(error: Exception) -> None:
            self._say(f"There is no answer: {error}")

        self._say("Following the model’s choices…")
        self._bench.worker.submit(_WHY_NOT, "Asking why not", explain, self._say, fail)

    def _say(self, text: str) -> None:
        self.answer.setText(isolated(text))
        self.resize(self.width(), max(self.height(), self.heightForWidth(self.width())))

    def _start_over(self) -> None:
        self._bench.worker.cancel(_WHY_NOT)
        self.answer.setText(_ADVICE)
        for button in (self.why_not, self.teach):
            button.setEnabled(bool(self._expected))

    def _teach(self) -> None:
        self.accept()
        _teach(self._bench, self._question, self._expected)


def _teach(bench: Workbench, question: Question, expected: str) -> None:
    session, models, document = bench.session, bench.models, bench.session.document
    corpus = session.corpus
    source, target = (expected, question.text) if question.reverse else (question.text, expected)

    def draft(progress: Progress) -> Pair:
        return models.drafts(corpus, [(source, target)], progress)[0].pair

    def arrive(pair: Pair) -> None:
        if session.document is not document:
            return
        rivals = _with_same_input(session.corpus, pair, question.reverse)
        for index in rivals:
            other = session.corpus[index]
            if all(other.tree(side).sentence == pair.tree(side).sentence for side in Side):
                session.go_to(index)
                bench.shell.say(f"Pair {index + 1:,} already teaches this.")
                return
        session.edit("Teach", with_new_pairs(session.corpus, [pair]), len(session.corpus))
        rival = f" Pair {rivals[0] + 1:,} has another result for this input." if rivals else ""
        bench.shell.say(f"Taught as pair {len(session.corpus):,}: check its links.{rival}")

    def fail(error: Exception) -> None:
        if isinstance(error, ValueError):
            dialogs.tell(bench.shell, f"“{expected}” was not taught. {capitalised(str(error))}")
        else:
            dialogs.show_error(bench.shell, error)

    # Each has a topic of its own, so that a second pair does not cancel the first.
    bench.worker.submit(f"teach {next(_lessons)}", "Linking the new pair", draft, arrive, fail)


def _with_same_input(corpus: Corpus, pair: Pair, reverse: bool) -> list[int]:
    side = Side.TARGET if reverse else Side.SOURCE
    given = pair.tree(side).sentence
    return [n for n, p in enumerate(corpus) if p.teaches and p.tree(side).sentence == given]
