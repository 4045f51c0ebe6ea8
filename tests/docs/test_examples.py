"""Runs the commands and the Python of the manual, among small files of the names that they use."""

import doctest
import io
import re
import shlex
import shutil
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import dotgui
from dotgui import cli
from dotgui.cli import window
from dotgui.cli.arguments import parse_arguments
from tests.docs.manual import DOCS, PAGES, blocks, name_of, pages_with, prose, table_rows

OUTSIDE_CORPUS = "declarative.mrg"
CORPORA = (
    "corpus.dotgui",
    "other.dotgui",
    "training.dotgui",
    "test.dotgui",
    "gold.xml",
    "alignment.xml",
    "source.mrg target.mrg",
    "da.conll en.conll da-en.links",
    "gold.links",
    "other.links",
)


@pytest.fixture(scope="module")
def named_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("named")
    corpus = dotgui.load("sample:english-french")
    corpus = replace(corpus, pairs=corpus.pairs[:10])
    for names in CORPORA:
        dotgui.save(corpus, *(folder / name for name in names.split()))
    dotgui.save(corpus, folder / "english.xml", folder / "german.xml", format="tiger")
    rows = [(pair.source.sentence, pair.target.sentence) for pair in corpus]
    texts = {
        "pairs.csv": blocks(DOCS / "tutorial.md", "csv")[0],
        "trees.mrg": "\n".join(dotgui.format_tree(pair.source) for pair in corpus),
        "pairs.tsv": "\n".join(map("\t".join, rows)),
        "english.txt": "\n".join(source for source, _ in rows),
        "french.txt": "\n".join(target for _, target in rows),
    }
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8")
    induced = dotgui.induce(dotgui.read_sentence_pairs(folder / "pairs.csv").pairs)
    dotgui.save(induced, folder / "pairs.dotgui")
    return folder


@pytest.fixture(autouse=True)
def folder(named_files, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(named_files, tmp_path / "work"))


@pytest.fixture
def run(monkeypatch, capsys):
    """Runs ``dotgui`` in this process. In place of opening the window, it reads the files."""

    def read(arguments):
        assert not arguments.files or dotgui.load(*arguments.files).pairs
        return 0

    def run(arguments, given=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(given.encode())))
        try:
            code = cli.main(arguments)
        except SystemExit as stop:
            code = stop.code
        output, warnings = capsys.readouterr()
        assert code == 0, f"dotgui {shlex.join(arguments)}\n{warnings}"
        return output

    monkeypatch.setattr(window, "run", read)
    return run


def commands(page):
    """The arguments, the input and the shown output of each ``dotgui`` command."""
    script = "".join(blocks(page, "sh")).replace("\\\n", "")
    for line, shown in re.findall(r"^([^#\n].*)\n((?:#.*\n)*)", script, flags=re.MULTILINE):
        words, given = shlex.split(line.replace("python3 start.py", "dotgui"), comments=True), ""
        if words[0] == "echo":
            given, words = words[1] + "\n", words[3:]
        if words[0] != "dotgui":
            assert re.search(r"python3? -m tests\.", line), f"nothing checks: {line}"
        elif words[1:] not in (["test"], ["check"]):
            yield words[1:], given, re.sub(r"(?m)^# ?", "", shown)


@pytest.mark.parametrize("page", pages_with("sh"), ids=name_of)
def test_the_commands_run_and_print_what_is_shown(page, run):
    for arguments, given, shown in commands(page):
        if OUTSIDE_CORPUS in arguments:
            parse_arguments([word for word in arguments if word != "FLAGS"])
            continue
        # Starting processes would take longer than the work.
        output = run(arguments + ["--jobs", "1"] * (arguments[:1] == ["evaluate"]), given)
        assert not shown or output == shown
        if "-o" in arguments:
            assert Path(arguments[arguments.index("-o") + 1]).stat().st_size


@pytest.mark.parametrize("page", pages_with("python", "pycon"), ids=name_of)
def test_the_python_runs_and_prints_what_is_shown(page):
    for code in blocks(page, "python"):
        exec(compile(code, page.name, "exec"), {})
    session = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0)
    assert not doctest.DocTestRunner().run(examples).failed


def test_no_example_hides_in_a_block_that_is_not_run():
    unmarked = "".join(code for page in PAGES for code in blocks(page, ""))
    assert re.findall(r"(?m)^(?:dotgui |python|echo |>>> |import ).*", unmarked) == []


def test_the_synopsis_has_only_real_flags(run):
    for line in blocks(DOCS / "commands.md", "text")[0].splitlines()[1:]:
        usage = run([line.split()[1], "--help"])
        flag = r"(?<![\w-])--?[a-z][a-z-]*"
        assert set(re.findall(flag, line)) <= set(re.findall(flag, usage)), line


def test_the_example_of_a_corpus_file_loads():
    Path("shown.dotgui").write_text(blocks(DOCS / "formats.md", "json")[0], encoding="utf-8")
    assert dotgui.load("shown.dotgui")[0].target.sentence == "Regen"


def test_typed_sentences_come_out_as_shown(run):
    section = prose(DOCS / "trying.md").partition("\n## Typing sentences")[2]
    rows = table_rows(section.partition("\n#")[0])
    typed, shown = ([cell.strip("`") for cell in column] for column in zip(*rows, strict=True))
    assert run(["transform", "sample:questions"], "\n".join(typed)).splitlines() == shown
