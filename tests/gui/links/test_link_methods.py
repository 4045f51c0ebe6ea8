"""Choosing the linker in the window, and links that are renewed after an acceptance."""

from dataclasses import replace

import pytest
from PyQt6.QtWidgets import QMessageBox

from dotgui.corpus import Link, Origin, Status
from dotgui.formats import save
from tests.bilingual import animals, ends

WRONG, OWN = Link(2, 3), Link(5, 5, origin=Origin.USER)


@pytest.fixture
def session(user, tmp_path):
    """The second pair has a wrong suggestion, a link by the user, and one that they removed."""
    second = replace(animals()[1], links=(WRONG, OWN), removed=frozenset({(4, 4)}))
    save(replace(animals().with_pair(1, second), settings={"plain": True}), tmp_path / "a.dotgui")
    user.open(tmp_path / "a.dotgui")
    return user.bench.session


def message(user):
    user.wait()
    return user.shell.status_bar.currentMessage()


def test_the_method_is_named_and_its_choice_is_an_edit(user, session):
    user.choose("Suggest Links")
    assert "Method: “lexical”, as" in message(user)
    user.choose("Method shared")
    assert session.corpus.settings["link_method"] == "shared"
    user.choose("Suggest Links")
    assert "Method: “shared”." in message(user)
    user.choose("Undo")
    assert user.action("Method auto").isChecked()


def test_learned_says_what_it_lacks(user, session):
    user.choose("Method learned")
    with user.answering(QMessageBox.StandardButton.Ok) as messages:
        user.choose("Suggest Links")
    assert "no linked pair is accepted yet" in messages[0]


def test_a_dictionary_is_saved_with_the_corpus_and_can_be_dropped(user, session, tmp_path):
    (tmp_path / "words.tsv").write_text("cat\tchat\n")
    with user.answering(tmp_path / "words.tsv"):
        user.choose("Dictionary")
    assert session.corpus.settings["link_dictionary"] == str(tmp_path / "words.tsv")
    user.choose("Drop the Dictionary")
    assert session.corpus.settings == {"plain": True}


def test_accepting_renews_the_next_pair_and_one_undo_takes_back_both(user, session):
    before = session.corpus
    user.choose("Accept and Next")
    assert "from 1 accepted pair" in message(user)
    renewed = session.corpus
    assert ends(session.pair) == {(0, 0), (1, 1), (2, 2), (3, 3), (5, 5)}
    assert OWN in session.pair.links
    user.choose("Undo")
    user.wait()
    assert session.corpus is before and session.index == 0
    user.choose("Redo")
    user.wait()
    assert session.corpus is renewed and session.index == 1


def test_renewal_can_be_switched_off_and_asked_for(user, session):
    user.choose("Renew the Next Pair After Accepting")
    user.choose("Accept and Next")
    user.wait()
    assert session.corpus[0].status is Status.ACCEPTED and WRONG in session.pair.links
    user.choose("Renew Suggestions for All Pairs")
    assert "Method: “learned”" in message(user)
    assert WRONG not in session.pair.links and OWN in session.pair.links


def test_opening_says_that_the_saved_dictionary_is_missing(user, tmp_path):
    settings = {"plain": True, "link_dictionary": str(tmp_path / "gone.tsv")}
    save(replace(animals(), settings=settings), tmp_path / "a.dotgui")
    with user.answering(QMessageBox.StandardButton.Ok) as messages:
        user.open(tmp_path / "a.dotgui")
    assert "gone.tsv" in messages[0] and "Links → Method" in messages[0]
    assert len(user.bench.session.corpus) == len(animals())
