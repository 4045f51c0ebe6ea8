"""Choosing the linker on the command line, and what it learns from."""

import pytest

import dotgui
from dotgui.cli import main
from tests.bilingual import animals, ends


@pytest.fixture
def link(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    dotgui.save(animals(), "bare.dotgui")
    dotgui.save(animals(words=True, phrases=True), "gold.dotgui")
    files = {
        "words": "cat\tchat\t0.9\n\ndog chien\n",
        "text": "a cat ||| un chat\n",
        "bad": "cat\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)

    def run(options):
        code = main(["link", "bare.dotgui", "-o", "out.dotgui", *options.split()])
        return code, capsys.readouterr().err

    return run


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--dictionary words --text text", "“lexical”, as the two sides share few words"),
        ("--train gold.dotgui", "“learned”, as there are 9 training pairs"),
        ("--method lexical --train gold.dotgui", "makes no use of --train"),
    ],
)
def test_link_says_which_method_it_uses(link, options, said):
    code, errors = link(options)
    assert code == 0 and said in errors
    assert ends(dotgui.load("out.dotgui")[0]) == ends(dotgui.load("gold.dotgui")[0])


def test_the_guessed_encoding_of_a_dictionary_is_stated(link, tmp_path):
    (tmp_path / "words").write_bytes("tea\tthé\n".encode("cp1252"))
    assert "words is not UTF-8" in link("--dictionary words")[1]
    assert "UTF-8" not in link("--dictionary words --encoding cp1252")[1]


def test_a_named_method_is_saved_with_the_corpus(link):
    link("--method lexical")
    assert dotgui.load("out.dotgui").settings == {"link_method": "lexical"}


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--method learned", "give --train FILES"),
        ("--dictionary bad", "bad, line 1: expected a source word"),
        ("--text bad", "bad, line 1: expected a sentence"),
        ("--text bad words", "words: its sentences end at line 3"),
    ],
)
def test_bad_input_is_named(link, options, said):
    code, errors = link(options)
    assert code == 2 and said in errors
