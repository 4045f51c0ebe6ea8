"""Whether things are in sight, in small windows and with long pairs."""

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtGui import QKeySequence
from PyQt6.QtWidgets import QAbstractButton, QMenu

from dotgui.gui.canvas.sentence_strip import SentenceStrip
from dotgui.gui.transform import candidate_trees
from dotgui.gui.transform.derivation import DerivationPanel
from dotgui.gui.transform.model_options import OptionsDialog

CONTROL = Qt.KeyboardModifier.ControlModifier
LOWER = ("Try", "Derivation", candidate_trees.TITLE)


def resize(user, width, height):
    user.shell.resize(width, height)
    user.choose("Reset Layout")
    settle(user)


def settle(user):
    user.wait()
    user.qtbot.wait(30)


def in_sight(user):
    docks = user.shell.docks.items()
    return {title: dock.size() for title, dock in docks if not dock.visibleRegion().isEmpty()}


def flat_pair(words):
    tree = f"(S@1 {' '.join(f'(N word{number})' for number in range(words))})"
    return tree, tree.replace("word", "mot")


def test_the_lower_panels_take_the_whole_width_of_a_narrow_window_only(user):
    user.open("sample:aux-fronting")
    resize(user, 1024, 720)
    docks = user.shell.docks
    assert docks["Try"].x() == 0
    assert docks["Derivation"].width() > 240
    trees = docks[candidate_trees.TITLE].widget()
    assert trees.pair and trees.zoom <= trees.whole_zoom
    user.shell.resize(1400, 900)
    settle(user)
    assert docks["Try"].x() > docks["Pairs"].width()


def test_the_lower_panels_make_room_and_come_back_as_they_were(user, mislinked):
    user.open(mislinked)
    user.shell.reveal("Minimal Pairs")
    settle(user)
    before, height = in_sight(user), user.view.height()
    user.press(Qt.Key.Key_J, CONTROL)
    settle(user)
    assert set(in_sight(user)) == {"Pairs"} and user.view.height() > height + 200
    user.press(Qt.Key.Key_J, CONTROL)
    settle(user)
    assert in_sight(user) == before


@pytest.mark.parametrize("command", ["Type a Sentence", "Reset Layout"])
def test_a_command_that_needs_a_lower_panel_brings_them_all_back(user, mislinked, command):
    user.open(mislinked)
    user.choose("Annotate Layout")
    user.choose(command)
    settle(user)
    assert set(LOWER) <= set(in_sight(user))
    assert user.action("Transform Layout").isChecked()


def test_a_sentence_above_the_trees_gets_more_lines_in_a_narrower_window(user, corpus_file):
    user.open(corpus_file(flat_pair(11)))
    strip = user.panel(SentenceStrip)
    height = strip.height()
    resize(user, 800, 700)
    assert strip.height() >= strip.sentences.height > height
    assert all(box.right < strip.width() for _, box in strip.sentences.words.values())


def test_a_long_translation_opens_to_be_annotated_and_its_matrix_fits(user, corpus_file):
    resize(user, 1366, 700)
    user.open(corpus_file(flat_pair(35)))
    user.choose("Matrix")
    settle(user)
    assert set(in_sight(user)) == {"Pairs"}
    assert 0.65 < user.view.zoom <= user.view.whole_zoom


def test_another_lower_panel_comes_without_the_empty_ones(user, mislinked):
    user.open(mislinked)
    user.choose("Annotate Layout")
    user.shell.reveal("Minimal Pairs")
    settle(user)
    assert set(in_sight(user)) == {"Pairs", "Minimal Pairs"}


def test_a_derivation_has_bare_slots_and_its_figures_at_the_top_of_a_row(user):
    user.open("sample:aux-fronting")
    user.type_sentence("John who is sleeping is happy")
    user.wait()
    table = user.panel(DerivationPanel).table
    assert table.item(0, 0).text().startswith("(S NP@1 ")
    assert table.item(0, 1).textAlignment() & Qt.AlignmentFlag.AlignTop


def test_the_evaluation_gets_more_room_than_the_inspector_above_it(user, mislinked):
    user.open(mislinked)
    user.shell.reveal("Inspector")
    settle(user)
    user.choose("Evaluate")
    settle(user)
    sizes = in_sight(user)
    assert sizes["Evaluation"].height() > sizes["Inspector"].height()


@pytest.mark.parametrize("width", [1024, 1280, 1400])
def test_the_evaluation_does_not_push_the_window_off_a_small_screen(user, width):
    user.open("sample:aux-fronting")
    resize(user, width, 720)
    user.choose("Evaluate")
    settle(user)
    assert user.shell.minimumSizeHint().width() <= width


def test_the_model_options_fit_a_small_screen(user, mislinked):
    user.open(mislinked)
    user.choose("Model Options")
    dialog = user.panel(OptionsDialog)
    assert dialog.height() < 600 and dialog.width() < 1000
    dialog.reject()


def test_no_two_entries_of_a_menu_share_a_letter(user):
    for menu in user.shell.findChildren(QMenu):
        keys = [QKeySequence.mnemonic(action.text()).toString() for action in menu.actions()]
        assert not [key for key in keys if key and keys.count(key) > 1], menu.title()


def test_the_panels_buttons_keep_the_themes_ink_when_a_layout_is_restored(user):
    button = user.shell.docks["Pairs"].findChild(QAbstractButton, "qt_dockwidget_closebutton")
    before = button.icon().pixmap(16).toImage()
    user.choose("Reset Layout")
    user.wait()
    assert button.icon().pixmap(16).toImage() == before
