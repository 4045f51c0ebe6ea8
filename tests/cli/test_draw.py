import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PyQt6.QtGui import QFontMetrics, QImage

from dotgui import Corpus, Link, Pair, Phrase, Tree, Word, save
from dotgui.corpus.dependency_edits import as_dependencies

AWKWARD = ["<b>", "5%", "\\x", "a_b", '"', "{", "}", "&amp;", "$#", "~^", "--", "<<", "``", "n't"]

pytestmark = pytest.mark.usefixtures("qapp")


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"needs {' and '.join(missing)}")


def write_pair(forms, shape=lambda tree: tree):
    words = tuple(Word(n, "PRP$", form) for n, form in enumerate(forms, 1))
    source, target = Tree(Phrase(0, "S", words)), Tree(Phrase(0, "<Q>", words[:1]))
    save(
        Corpus((Pair("1", shape(source), shape(target), (Link(0, 0), Link(1, 1))),)), "pair.dotgui"
    )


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
        ("--pair 1 --editable -o out.svg", "name a .tex file"),
        ("--pair 1 --subtree 2-99 -o out.svg", "has only"),
        ("--derivation x --side source -o out.svg", "goes with --pair"),
        ("--pair 1 -o absent/out.svg", "cannot be written"),
    ],
)
def test_bad_input_is_explained_and_leaves_no_file(command, options, cause):
    code, _, warnings = command(f"draw sample:aux-fronting {options}")
    assert code == 2 and cause in warnings
    assert list(Path().iterdir()) == []


@pytest.mark.parametrize("arrangement", ["side-by-side", "facing", "stacked", "matrix"])
def test_a_figure_for_print_has_its_width_and_no_colour(command, arrangement):
    options = f"--arrangement {arrangement} --width 16cm --monochrome --no-editor-marks"
    assert command(f"draw sample:aux-fronting --pair 2 {options} -o out.svg") == (0, "", "")
    assert ElementTree.parse("out.svg").getroot().get("width") == "160mm"
    colours = set(re.findall('"#(..)(..)(..)"', Path("out.svg").read_text(encoding="utf-8")))
    assert colours and all(len(set(channels)) == 1 for channels in colours)


def test_a_subtree_comes_with_its_counterpart_or_alone(command):
    command("draw sample:aux-fronting --pair 2 --subtree 2-4 -o both.svg")
    command("draw sample:aux-fronting --pair 2 --subtree 3-5 --side target -o one.svg")
    assert svg_texts("both.svg").count("sleeping") == 2 and "John" not in svg_texts("both.svg")
    assert sorted(svg_texts("one.svg") * 2) == sorted(svg_texts("both.svg"))


def test_small_type_and_missing_letters_are_pointed_out(command, monkeypatch):
    monkeypatch.setattr(QFontMetrics, "inFontUcs4", lambda _, letter: letter != ord("語"))
    write_pair(["語", *AWKWARD])
    code, _, warnings = command("draw pair.dotgui --pair 1 --width 30mm -o out.png")
    assert code == 0 and "hard to read" in warnings and "no installed font has “語”" in warnings
    assert command("draw pair.dotgui --pair 1 -o out.svg") == (0, "", "")


@needs("pdflatex", "kpsewhich", "pdftotext")
@pytest.mark.parametrize("package", ["forest", "tikz-dependency"])
def test_editable_source_compiles_and_shows_every_word(command, package):
    for name in ("standalone.cls", "adjustbox.sty", f"{package}.sty"):
        if subprocess.run(["kpsewhich", name], capture_output=True).returncode:
            pytest.skip(f"needs {name}")
    forms = ["<b>", "5%", "\\x", "{", "&", "a,b", "[", "]", "x=y", "#"]
    write_pair(forms, (lambda tree: tree) if package == "forest" else as_dependencies)
    command("draw pair.dotgui --pair 1 --editable -o out.tex")
    assert package in Path("out.tex").read_text(encoding="utf-8")
    subprocess.run(["pdflatex", "-interaction=batchmode", "out.tex"], check=True)
    assert all(form in "".join(pdf_words("out.pdf")) for form in forms)
