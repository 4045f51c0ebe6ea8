"""A whole review, with no mouse."""

from PyQt6.QtGui import QKeySequence

from dotgui.corpus import Status
from dotgui.formats import load
from dotgui.gui.review.pair_list import PairList

NOUNS = ["owls", "cats", "bees", "foxes", "crows", "moles", "seals", "toads", "hens", "newts"]
LINK_NOUNS = "Down Down Space Tab Down Right Space"
UNLINK_BOTH_AND_LINK_VERBS = "Down Down Del Right Del Space Tab Down Space Esc"
FAULTS = [
    ("(N {0})", "(V@3 can) (N {0})", LINK_NOUNS),
    ("(N@2 {0})", "(V@2 can) (N@3 {0})", f"{UNLINK_BOTH_AND_LINK_VERBS} {LINK_NOUNS}"),
]
"""The source's noun, the target's words, and the keys that mend their links."""


def test_ten_pairs_are_reviewed_and_corrected_with_the_keyboard_alone(user, corpus_file):
    def type_keys(keys):
        for name in keys.split():
            chord = QKeySequence(name)[0]
            user.press(chord.key(), chord.keyboardModifiers())

    faults = FAULTS * 5
    path = corpus_file(
        *(
            (f"(S@1 {source.format(noun)} (V@3 can))", f"(Q@1 {target.format(noun)})")
            for noun, (source, target, _) in zip(NOUNS, faults, strict=True)
        )
    )
    user.open(path)
    progress = user.panel(PairList).progress
    for number, (_, _, keys) in enumerate(faults):
        type_keys("F" if number == 3 else f"{keys} A")
    assert progress.text() == "9 of 10 accepted, 1 flagged"

    type_keys("Shift+F Down Down Down F3 F6 Esc")
    assert "foxes" in user.drawn_text()
    type_keys(f"{faults[3][2]} A Ctrl+S")
    user.wait()
    assert progress.text() == "10 of 10 accepted"

    saved = load(path)
    assert [pair.status for pair in saved] == [Status.ACCEPTED] * 10
    for pair in saved:
        ends = [(pair.source.nodes[k.source], pair.target.nodes[k.target]) for k in pair.links]
        assert sorted(one.label + other.label for one, other in ends) == ["NN", "SQ", "VV"]
