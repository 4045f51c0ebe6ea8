"""Aligning words in the sentences, in the matrix and by keys. What is drawn is what is exported."""

import random
from dataclasses import replace

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtGui import QKeySequence

from dotgui import load, save
from dotgui.corpus import POSSIBLE, SURE, Corpus, Link, Origin, Pair, Side, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.drawing.pair_layout import Arrangement, Place
from dotgui.formats.alignments.pharaoh import write_links
from dotgui.gui.canvas.sentence_strip import SentenceStrip
from dotgui.gui.document import Document
from dotgui.gui.links.editor import LinkEditor

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PLAIN, SHIFT = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier
CONTROL = Qt.KeyboardModifier.ControlModifier


def chain(sentence):
    """Each word depends on the next."""
    forms = sentence.split()
    heads = [*range(2, len(forms) + 1), None]
    return dependency_tree([Word(n + 1, "X", forms[n], head=head) for n, head in enumerate(heads)])


LINKS = Link(1, 1), Link(2, 2, confidence=0.9), Link(3, 3, confidence=0.3), Link(-2, -2)
PAIR = Pair("1", chain("it is new here"), chain("es ist hier neu"), LINKS)


@pytest.fixture
def user(user):
    user.bench.session.open(Document(Corpus((PAIR,)), "Test"))
    return user


def keys(user, names):
    for name in names.split():
        key = QKeySequence(name)[0]
        user.press(key.key(), key.keyboardModifiers())


def exported(user):
    return set(write_links([user.bench.session.pair]).split())


def drag(user, view, start, end, button=LEFT, held=PLAIN):
    user.qtbot.mousePress(view.viewport(), button, held, start)
    if start != end:
        user.qtbot.mouseMove(view.viewport(), end)
    user.qtbot.mouseRelease(view.viewport(), button, held, end)


def word(user, side, word_id):
    strip = user.panel(SentenceStrip)
    return strip.mapFromScene(*strip.sentences.words[Place(Side(side), word_id)][1].centre)


def cell(user, *ends):
    return user.view.mapFromScene(*user.view.matrix.box(ends).centre)


def test_the_sentences_light_partners_select_by_a_click_and_link_by_a_drag(user):
    strip = user.panel(SentenceStrip)
    unlit = len(strip.items())
    user.qtbot.mouseMove(strip.viewport(), word(user, "source", 3))
    assert user.view.links_of(user.view.hovered) == [(3, 3)]
    assert len(strip.items()) == unlit + 2
    for place in (("source", 3), ("target", 4)):
        drag(user, strip, word(user, *place), word(user, *place))
        assert user.view.current_node == place
    assert not user.shell.isWindowModified()
    drag(user, strip, word(user, "source", 3), word(user, "target", 4))
    assert exported(user) == {"0-0", "1-1", "2-3"}


def test_the_matrix_links_blocks_as_sure_or_possible_and_unlinks_them(user):
    user.choose("Matrix")
    block = cell(user, 3, 4), cell(user, 4, 4)
    drag(user, user.view, *block)
    assert exported(user) == {"0-0", "1-1", "2-3", "3-3"}
    drag(user, user.view, *block, RIGHT)
    assert exported(user) == {"0-0", "1-1", "2?3", "3?3"}
    drag(user, user.view, *block, RIGHT)
    drag(user, user.view, cell(user, 1, 2), cell(user, 1, 2), held=CONTROL)
    assert exported(user) == {"0-0", "1-1"}
    keys(user, "Down Right Shift+Space")
    assert exported(user) == {"0-0", "1-1", "1-2"}
    assert len(user.bench.session.document.done) == 4


@pytest.mark.parametrize("arrangement", ["Stacked", "Matrix"])
def test_keys_go_to_words_unlinked_words_and_doubtful_links(user, arrangement):
    user.choose(arrangement)
    visited = []
    for key in (".", ".", ",", "O", "O", "Q", "Q"):
        keys(user, key)
        visited.append(
            user.view.pair.tree(user.view.current_node.side).nodes[user.view.current_node.node].form
        )
    assert visited == ["it", "is", "it", "here", "neu", "new", "is"]


def test_a_letter_links_the_current_word_and_is_no_command_meanwhile(user):
    keys(user, "Q C")
    assert "Linking X “new”" in user.panel(LinkEditor).hint.text()
    assert {"A", "D"} < user.drawn_text(user.panel(SentenceStrip))
    keys(user, "D . C Shift+A")
    assert exported(user) == {"0-0", "1-1", "2-3", "3-0"}
    assert user.bench.session.pair.status == PAIR.status


def test_the_grammar_s_layer_is_off_between_two_languages(user):
    keys(user, "Q C Shift+D")
    assert not any(link.dimmed for link in user.view.pair_layout.links.values())
    user.choose("Grammar’s Layer")
    assert user.view.pair_layout.links[3, 3].dimmed


@pytest.mark.parametrize("arrangement", Arrangement)
def test_after_any_link_edits_the_exported_links_are_those_drawn(user, arrangement, tmp_path):
    user.view.arrange(arrangement)
    strip, session, chance = (
        user.panel(SentenceStrip),
        user.bench.session,
        random.Random(arrangement),
    )
    strokes = [". C A", ", C Shift+B", "O C C", "Q N", "Q Y", "K T", "Del", "Shift+Y", "Ctrl+Z"]
    strokes += ["Up Space Tab Up Space", ". R . Space", "Tab Shift+Space", "K L", "Esc"]
    for step in range(36):
        if step % 12 == 0:
            session.edit_pair(
                "Reset", replace(PAIR, links=(*LINKS, Link(4, 4, origin=Origin.IMPORTED)))
            )
        if chance.random() < 0.3:
            ends = (word(user, side, chance.randint(1, 4)) for side in Side)
            drag(user, strip, *ends, held=chance.choice([PLAIN, SHIFT]))
        else:
            keys(user, chance.choice(strokes) + " Esc" * bool(user.view.letters))
        layout = user.view.pair_layout
        links = [drawn.link for drawn in layout.links.values() if not drawn.dimmed]
        drawn = {(k.ends, k.type) for k in (*links, *(link for link, _ in layout.blocks))}
        save(session.corpus, tmp_path / "out.dotgui")
        assert {(k.ends, k.type) for k in load(tmp_path / "out.dotgui")[0].links} == drawn
        signs = {SURE: "-", POSSIBLE: "?"}
        assert exported(user) == {
            f"{s - 1}{signs[kind]}{t - 1}" for (s, t), kind in drawn if s > 0 < t
        }
