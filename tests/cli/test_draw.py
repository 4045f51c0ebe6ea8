import os
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PyQt6.QtGui import QImage

from dotgui import Corpus, Link, Pair, Phrase, Tree, Word, save

AWKWARD = ["<b>", "5%", "\\x", "a_b", '"', "{", "}", "&amp;", "$#", "~^", "--", "<<", "``", "n't"]

pytestmark = pytest.mark.usefixtures("qapp")


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"needs {' and '.join(missing)}")


def write_pair(forms):
    words = tuple(Word(n, "PRP$", form) for n, form in enumerate(forms, 1))
    source, target = Tree(Phrase(0, "S", words)), Tree(Phrase(0, "<Q>", words[:1]))
    save(Corpus((Pair("1", source, target, (Link(0, 0), Link(1, 1))),)), "pair.dotgui")


def svg_texts(path):
    return [text.text for text in ElementTree.parse(path).iterfind(".//{*}text")]


def pdf_words(path):
    return subprocess.check_output(["pdftotext", "-raw", path, "-"], encoding="utf-8").split()


def test_svg_holds_every_word_as_typed(command):
    write_pair([*AWKWARD, "שלום", "bell\a"])
    assert command("draw pair.dotgui --pair 1 -o out.svg") == (0, "", "")
    assert {*AWKWARD, "<Q>", "שלום", "bell\ufffd"} <= set(svg_texts("out.svg"))


@pytest.mark.skipif(sys.platform != "linux", reason="other systems take only Unicode names")
def test_a_figure_gets_a_name_that_the_locale_cannot_spell(command):
    name = os.fsdecode(b"Zo\xeb.svg")
    assert command(f"draw sample:aux-fronting --pair 1 -o {name}")[0] == 0
    assert list(Path().iterdir()) == [Path(name)]


@needs("pdftotext")
def test_pdf_holds_every_word_as_typed(command):
    write_pair(AWKWARD)
    assert command("draw pair.dotgui --pair 1 -o out.pdf")[0] == 0
    assert set(AWKWARD) <= set(pdf_words("out.pdf"))


@needs("pdflatex", "kpsewhich", "pdftotext")
def test_latex_compiles_and_shows_every_word_as_typed(command):
    for package in ("standalone.cls", "tikz.sty", "lmodern.sty"):
        if subprocess.run(["kpsewhich", package], capture_output=True).returncode:
            pytest.skip(f"needs {package}")
    write_pair([*AWKWARD, "Straße"])
    command("draw pair.dotgui --pair 1 -o out.tex")
    subprocess.run(["pdflatex", "-interaction=batchmode", "out.tex"], check=True)
    assert {*AWKWARD, "Straße", "<Q>", "PRP$"} <= set(pdf_words("out.pdf"))


def test_png_is_drawn_without_a_display(tmp_path):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in hidden}
    line = [sys.executable, "-m", "dotgui", "draw", "sample:aux-fronting", "--pair", "1"]
    subprocess.run([*line, "-o", tmp_path / "out.png"], env=environment, check=True)
    image = QImage(str(tmp_path / "out.png"))
    assert len({image.pixel(x, image.height() // 2) for x in range(image.width())}) > 2


def test_folding_and_the_arrangement_change_the_figure(command):
    for name, options in (("open", ""), ("folded", "--fold"), ("facing", "--arrangement facing")):
        command(f"draw sample:aux-fronting --pair 2 -o {name}.svg {options}")
    assert len(svg_texts("folded.svg")) < len(svg_texts("open.svg"))
    assert Path("facing.svg").read_bytes() != Path("open.svg").read_bytes()


def test_a_derivation_is_drawn_or_its_absence_explained(command):
    Path("a.mrg").write_text("(S@1 (N@2 Ann))")
    Path("b.mrg").write_text("(S@1 (N@2 Anne))")
    assert command("draw a.mrg b.mrg --plain --derivation Ann -o out.svg")[0] == 0
    assert any(text.startswith("[1]  p = ") for text in svg_texts("out.svg"))
    code, _, warnings = command("draw a.mrg b.mrg --plain --derivation Bob -o none.svg")
    assert code == 1 and "Bob" in warnings and not Path("none.svg").exists()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--pair 0 -o out.svg", "there is no pair 0"),
        ("--pair 3 -o out.svg", "there is no pair 3"),
        ("--pair 1 -o out.gif", "choose from .svg"),
        ("--pair 1 -o absent/out.svg", "cannot be written"),
    ],
)
def test_bad_input_is_explained_and_leaves_no_file(command, options, cause):
    code, _, warnings = command(f"draw sample:aux-fronting {options}")
    assert code == 2 and cause in warnings
    assert list(Path().iterdir()) == []
