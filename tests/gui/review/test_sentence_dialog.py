from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtWidgets import QApplication

from dotgui.gui.review.sentence_dialog import SentenceDialog


def align(user, *buttons):
    """Press these buttons in the dialog, on the current pair's source sentence, and then OK."""

    def work():
        dialog = user.panel(SentenceDialog)
        for name in buttons:
            if name == "Split":
                QTimer.singleShot(0, lambda: QApplication.activeModalWidget().accept())
            user.qtbot.mouseClick(dialog.commands[name], Qt.MouseButton.LeftButton)
        dialog.accept()

    QTimer.singleShot(0, work)
    user.choose("Align Sentences")
    user.wait()


def test_a_stray_sentence_is_set_aside_and_the_new_pairs_are_linked_in_one_step(user, corpus_file):
    sources, targets = ["stray", "owls", "cats"], ["owls", "cats", "spare"]
    user.open(
        corpus_file(
            *[
                (f"(S (N {s}) (V nap))", f"(S (V nap) (N {t}))")
                for s, t in zip(sources, targets, strict=True)
            ]
        )
    )
    session = user.bench.session
    before = session.corpus
    align(user, "Split", "Undo", "Merge with Next", "Undo", "No Partner")
    assert [pair.target.sentence for pair in session.corpus] == ["nap owls", "nap cats"]
    assert [(pair.source.words[0].form, len(pair.links)) for pair in session.corpus] == [
        ("owls", 3),
        ("cats", 3),
    ]
    assert len(session.corpus.unpaired) == 2
    user.choose("Undo")
    assert session.corpus is before
