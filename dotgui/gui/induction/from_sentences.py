"""Makes a corpus of plain sentence pairs, or adds them to the open one."""

from dotgui.corpus.pair_edits import append_pairs
from dotgui.gui import dialogs
from dotgui.gui.document import Document
from dotgui.gui.files.saving import may_discard
from dotgui.gui.induction import typed_pairs
from dotgui.gui.induction.induction_form import Induced
from dotgui.gui.induction.sentences_dialog import SentencesDialog
from dotgui.gui.wording import capitalised, counted
from dotgui.gui.workbench import Workbench

TITLE = "New Corpus from Sentences…"


def install(bench: Workbench) -> None:
    bench.shell.add_action(
        "File/open", f"&{typed_pairs.TITLE}", lambda: typed_pairs.type_pairs(bench)
    )
    text = TITLE.replace("from", "&from")
    bench.shell.add_action("File/open", text, lambda: from_sentences(bench))


def from_sentences(bench: Workbench) -> None:
    session, dialog = bench.session, SentencesDialog(bench)

    def take(induced: Induced) -> None:
        made = induced.corpus
        if dialog.options.adding.isChecked():
            added = append_pairs(session.corpus, made.pairs)
            session.edit("Add Pairs from Sentences", added, len(session.corpus))
        elif may_discard(bench):
            first = dialog.files[0]
            document = Document(made, first.stem, folder=first.absolute().parent)
            document.mark_unsaved()
            session.open(document)
        else:
            return
        dialog.accept()
        message = f"{counted(len(made), 'pair')} got trees. They are guesses, for you to review."
        bench.shell.status_bar.showMessage(message)
        if induced.notes:
            dialogs.tell(bench.shell, "\n\n".join(f"{capitalised(n)}." for n in induced.notes))

    dialog.made.connect(take)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
