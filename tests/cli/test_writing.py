from dataclasses import replace
from pathlib import Path

import pytest

import dotgui

PAIRED = "dotgui: a.mrg and b.mrg were paired by place, tree n with tree n\n"


@pytest.fixture(autouse=True)
def two_bracket_files(command):
    Path("a.mrg").write_text("(S (N@1 rain) (V is) (A wet))\n(S (N snow) (V falls))\n")
    Path("b.mrg").write_text("(S (V is) (N rain) (A@1 wet))\n(S (V falls) (N snow))\n")


def test_convert_there_and_back_changes_nothing(command):
    assert command("convert a.mrg b.mrg -o both.dotgui") == (0, "", PAIRED)
    assert command("convert both.dotgui -o c.mrg d.mrg") == (0, "", "")
    assert Path("c.mrg").read_text() == Path("a.mrg").read_text()
    assert Path("d.mrg").read_text() == Path("b.mrg").read_text()


def test_convert_says_what_a_format_leaves_out(command):
    code, _, warnings = command("convert a.mrg b.mrg -o c.mrg d.mrg --to penn")
    assert (code, warnings) == (0, PAIRED + "dotgui: this format leaves out: links (1 pair)\n")
    assert "@" not in Path("c.mrg").read_text()


def test_link_keeps_the_given_links_and_adds_more(command):
    assert command("link a.mrg b.mrg -o linked.dotgui")[:2] == (0, "")
    first, second = dotgui.load("linked.dotgui")
    assert dotgui.Link(1, 3, origin=dotgui.Origin.IMPORTED) in first.links
    assert (2, 1) in {link.ends for link in first.links}
    assert {link.ends for link in second.links} == {(0, 0), (1, 2), (2, 1)}


@pytest.mark.parametrize("line", ["convert -o c.dotgui", "link -o c.dotgui", "transform"])
def test_a_bad_file_gets_one_message_and_exit_2(command, line):
    name, _, options = line.partition(" ")
    Path("b.mrg").write_text("(S (V@1 is))\n(S (V falls)\n")
    message = "dotgui: b.mrg, line 2: the tree has a bracket that is never closed\n"
    assert command(f"{name} a.mrg b.mrg {options}") == (2, "", message)
    assert not Path("c.dotgui").exists()


def test_an_input_file_is_replaced_only_when_asked(command):
    before = Path("a.mrg").read_text()
    code, _, message = command("convert a.mrg b.mrg -o c.mrg ./a.mrg")
    assert (code, Path("a.mrg").read_text(), Path("c.mrg").exists()) == (2, before, False)
    assert "--overwrite" in message
    assert command("convert a.mrg b.mrg -o c.mrg a.mrg --overwrite")[0] == 0
    assert Path("a.mrg").read_text() == Path("b.mrg").read_text()


def test_damaged_pairs_can_be_skipped_and_stay_in_the_native_file(command):
    Path("b.mrg").write_text("(S (V is)\n(S (V falls))\n")
    code, _, message = command("convert a.mrg b.mrg -o c.dotgui --skip-damaged")
    assert (code, "b.mrg, line 1" in message) == (0, True)
    corpus = dotgui.load("c.dotgui")
    assert (corpus[0].target.sentence, corpus.damaged[0].texts[1]) == ("falls", "(S (V is)\n")


def test_a_guessed_encoding_is_stated_and_can_be_chosen(command):
    Path("b.mrg").write_bytes("(S (N@1 łza))\n(S (N b))\n".encode("cp1250"))
    assert "--encoding" in command("convert a.mrg b.mrg -o c.dotgui")[2]
    assert command("convert a.mrg b.mrg -o c.dotgui --encoding cp1250") == (0, "", PAIRED)
    assert dotgui.load("c.dotgui")[0].target.sentence == "łza"


def test_an_export_may_take_the_accepted_pairs_only(command):
    assert command("convert a.mrg b.mrg -o c.mrg --accepted-only")[0] == 2
    corpus = dotgui.load("a.mrg", "b.mrg")
    dotgui.save(corpus.with_pair(1, replace(corpus[1], status=dotgui.Status.ACCEPTED)), "c.dotgui")
    assert command("convert c.dotgui -o c.mrg --accepted-only")[0] == 0
    assert Path("c.mrg").read_text() == "(S (N snow) (V falls))\n(S (V falls) (N snow))\n"
