"""Files of kinds that people really have, on which a command could silently go wrong."""

import json
import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PyQt6.QtGui import QFontMetrics

import dotgui
from dotgui.corpus import Side
from dotgui.corpus import token_edits as edits
from dotgui.formats.alignments.pharaoh import line_of
from tests.formats.peers import by_nltk, by_treetools, ud_errors

FAULTS = Path(__file__).parent / "faults"


@pytest.fixture
def run(command, tmp_path):
    """Runs a command among the files of a fault, and gives its exit code, output and warnings."""

    def run(fault, line, given=""):
        shutil.copytree(FAULTS / fault, tmp_path, dirs_exist_ok=True)
        return command(line, given)

    return run


@pytest.fixture
def made(run):
    """Gives the corpus that a command writes, and what it said."""

    def made(fault, line):
        code, _, said = run(fault, f"{line} -o made.dotgui")
        assert code == 0, said
        return dotgui.load("made.dotgui"), said

    return made


def sentences(corpus):
    pairs = [f"{pair.source.sentence} | {pair.target.sentence}" for pair in corpus]
    return pairs + [alone.tree.sentence for alone in corpus.unpaired]


TEA, ICE = "tea cools | thee koelt", "ice melts | ijs smelt"
CAT = "the cat sleeps | de kat slaapt"
READ = {
    "folder-names": (
        "convert en nl",
        [TEA, "dogs bark | honden blaffen", "ice melts", "vogels zingen"],
        "without a partner.*doc2.mrg.*doc4.mrg",
    ),
    "folder-skips": ("convert en nl", [TEA, ICE], "by file name"),
    "sent-id-order": (
        "convert en.conllu nl.conllu",
        ["Tea cools | Thee koelt", "Ice melts | IJs smelt"],
        "by sentence id",
    ),
    "stray-cr": (
        "induce en.txt nl.txt --no-parse-english",
        [CAT, "a dog barks | een hond blaft", "it snows | het sneeuwt"],
        "line 1: a carriage return",
    ),
    "induce-markup": (
        "induce en.txt fr.txt --no-parse-english",
        ["the cat sleeps | le chat dort", "a dog barks | un chien aboie"],
        "tags were not taken for words",
    ),
    "induce-tokens": (
        "induce pairs.tsv --no-parse-english",
        [
            "The cat sleeps . | बिल्ली सोती है ।",
            "Why ? | لماذا ؟",
            "Yes , thanks . | نعم ، شكرا .",
            'The report is here . | הדו"ח כאן .',
        ],
        "",
    ),
    "discbracket-tab": ("convert en.dbr de.dbr", ["wake her up | weck sie auf"], "by place"),
    "encoding-czech": ("convert cs.conllu", ["Řidič přišel včera večer"], "Windows-1250"),
    "lone-as-pairs": (
        "convert en.mrg",
        [
            "the river rose overnight",
            "nobody came",
            "bread is cheap",
            "please shut that window now",
        ],
        "lone treebank",
    ),
    "alternating-conllu": ("convert both.conllu --alternating", ["Tea cools | Thee koelt"], ""),
    "mixed-formats": ("convert en.mrg nl.conllu", ["Tea cools | Thee koelt"], ""),
    "conll-s-tags": ("convert fi.conll", ["Kissa nukkuu", "Koira haukkuu"], "lines of tags"),
    "bare-brackets": ("convert en.mrg", ["tea ( green ) cools"], ""),
    "packed-files": ("convert en.conllu.gz", ["Tea cools"], ""),
    "holds-trees": (
        "induce memory.tmx --no-parse-english",
        ["The cat sleeps . | De kat slaapt ."],
        "en and nl",
    ),
    "other-xml": ("convert nl.xml", ["Thee koelt"], ""),
}


@pytest.mark.parametrize("fault", READ)
def test_the_right_sentences_are_read_and_what_was_assumed_is_said(made, fault):
    line, expected, note = READ[fault]
    corpus, said = made(fault, line)
    assert sentences(corpus) == expected
    assert re.search(note, said)


@pytest.mark.parametrize(
    ("fault", "line", "words"),
    [
        ("encoding-guess", "induce pairs.tsv --no-parse-english", "Кошка спит ."),
        ("shift-jis", "convert in.mrg", "犬 が 庭 で 猫 を"),
    ],
)
def test_a_code_page_is_guessed_right(made, fault, line, words):
    corpus, said = made(fault, line)
    assert words in sentences(corpus)[0]
    assert "a guess" in said


def test_tokens_can_be_kept_as_given(made):
    corpus, _ = made("induce-tokens", "induce pairs.tsv --keep-tokens --no-parse-english")
    assert sentences(corpus)[1] == "Why? | لماذا؟"


@pytest.mark.parametrize(
    ("fault", "line", "cause"),
    [
        ("induce-conllu", "induce en.conllu nl.conllu", "holds trees already"),
        ("ccg-auto", "convert en.auto nl.auto", "CCGbank"),
    ],
)
def test_a_refusal_names_the_cause(run, fault, line, cause):
    code, _, said = run(fault, f"{line} -o made.dotgui")
    assert (code, cause in said, Path("made.dotgui").exists()) == (2, True, False)


def test_links_that_may_count_from_one_are_pointed_out_and_the_option_decides(run):
    line = "compare en.mrg nl.mrg gold.links --with en.mrg nl.mrg sys.links --json"
    assert "gold.links: the links were counted from 0, but no" in run("links-from-one", line)[2]
    _, output, _ = run("links-from-one", f"{line} --links-from 1")
    assert json.loads(output)["links"]["word"]["f"] == 1


@pytest.mark.parametrize(
    ("fault", "line", "links"),
    [
        (
            "dictionary-unused",
            "link en.mrg nl.mrg --method lexical --dictionary dict.tsv",
            ["0-2 1-3 2-1 3-0"],
        ),
        (
            "text-id-column",
            "link en.mrg nl.mrg --method lexical --text more.tsv",
            ["0-2 1-3 2-1 3-0"],
        ),
        ("text-with-links", "convert pairs.tsv", ["0-1 1-2 2-0"] * 2),
        ("text-with-links", "induce pairs.tsv --no-parse-english", ["0-1 1-2 2-0"] * 2),
        ("link-dialects", "convert en.mrg nl.mrg l.txt", ["0-0 1-1 2-2", "0-0 1?1"]),
    ],
)
def test_the_word_links_are_right(made, fault, line, links):
    assert [" ".join(sorted(line_of(pair).split())) for pair in made(fault, line)[0]] == links


def test_a_dictionary_without_effect_is_reported(made):
    line = "link nl.mrg en.mrg --method lexical --dictionary dict.tsv"
    assert re.search("dict.tsv has no effect.*other way round", made("dictionary-unused", line)[1])


def test_further_columns_are_kept(run):
    run("conll-columns", "convert en.cupt -o out.cupt")
    run("conll-columns", "convert en.cupt -o out.conllu")
    assert Path("out.cupt").read_text() == Path("en.cupt").read_text()
    assert "PARSEME:MWE=1:VPC.full" in Path("out.conllu").read_text()


@pytest.mark.parametrize(("encoding", "option"), [("utf-16", ""), ("cp1252", "--encoding cp1252")])
def test_standard_input_is_decoded(run, encoding, option):
    text = (FAULTS / "stdin-encoding" / "in.txt").read_text("utf-16").replace("Anna", "Zoë")
    _, output, _ = run("stdin-encoding", f"transform pairs.mrg {option}", text.encode(encoding))
    assert output == "Is the kettle hot?\nIs Zoë tired?\n"


def test_a_virtual_root_is_parent_0_in_negra(run):
    run("tiger-export-vroot", "convert de.xml -o de.export")
    tree = dotgui.load("de.export").unpaired[0].tree
    assert dotgui.format_tree(tree) == "(VROOT (S (NN Tee) (VVFIN zieht)) ($. .))"


def test_negra_sentences_are_numbered_and_keep_their_ids(run):
    run("negra-bos", "convert in.conllu -o out.export")
    assert "\n#BOS 1 0 0 0 %% sent_id = a1\n" in Path("out.export").read_text()
    assert by_treetools(Path("out.export"), "export")[0][1] == ("cannot", "AUX")
    assert dotgui.load("out.export").unpaired[0].tree.id == "a1"


@pytest.mark.parametrize("name", ["in.export", "in.conllu"])
def test_tiger_has_valid_ids_and_loses_nothing_by_it(run, name):
    run("tiger-ids", f"convert {name} -o out.xml --to tiger")
    root = ElementTree.parse("out.xml").getroot()
    ids = [element.get("id") for element in root.iter() if "id" in element.attrib]
    assert all(re.fullmatch(r"[A-Za-z_][\w.-]*", one) for one in ids) and len({*ids}) == len(ids)
    assert [list(sentence.attrib) for sentence in root.iter("s")] == [["id"]]
    old, new = (dotgui.load(path).unpaired[0].tree for path in (name, "out.xml"))
    assert old.id == new.id and {*old.attributes} <= {*new.attributes}


@pytest.mark.parametrize("option", ["--to penn", ""])
def test_penn_brackets_are_plain(run, option):
    run("penn-escapes", f"convert in.conllu -o out.mrg {option}")
    path = Path("out.mrg").absolute()
    words = [[word for word, _ in tagged] for tagged in by_nltk(path)]
    assert words == [["Go", "-LRB-", "now", "-RRB-"], ["Bo", "left"]]
    assert by_treetools(path, "brackets") == by_nltk(path)


def test_conllu_made_of_phrases_is_valid(run):
    run("conllu-from-phrases", "convert in.mrg --lone -o out.conllu")
    assert ud_errors("out.conllu") == []
    assert "2\ttried\t_\tVERB\tVBD\t_\t0\troot" in Path("out.conllu").read_text()


@pytest.mark.parametrize(
    ("name", "edit", "arguments", "text"),
    [
        ("cannot", edits.merge_tokens, (4,), "I cannot see everyone."),
        ("cannot", edits.split_token, (2, ["can", "not"]), "I cannot see every one."),
        ("cannot", edits.add_word, (5, "here", "ADV"), "I cannot see every one here."),
        ("cannot", edits.delete_word, (3,), "I cannot every one."),
        ("comma", edits.delete_word, (2,), "Yes Bo left."),
        ("comma", edits.delete_word, (4,), "Yes, Bo."),
    ],
)
def test_conllu_is_valid_after_an_edit_and_has_the_right_text(
    tmp_path, name, edit, arguments, text
):
    path, written = FAULTS / "conllu-edits" / f"{name}.conllu", tmp_path / "a.conllu"
    corpus = dotgui.load(path, path)
    corpus = corpus.with_pair(0, edit(corpus[0], Side.SOURCE, *arguments))
    dotgui.save(corpus, written, tmp_path / "b.conllu")
    assert ud_errors(written) == []
    assert f"# text = {text}\n" in written.read_text()


def test_a_script_that_no_font_has_gets_one_warning(run, monkeypatch):
    monkeypatch.setattr(QFontMetrics, "inFontUcs4", lambda _, letter: letter < 0x1100)
    code, _, said = run("missing-glyphs", "draw en.mrg ko.mrg --pair 1 -o out.png")
    assert (code, said.count("no installed font has")) == (0, 1)


def test_a_column_from_a_spreadsheet_loses_its_quotation_marks(run):
    Path("in.csv").write_text('"Anna is tired."\r\n')
    _, output, said = run("stdin-encoding", "transform pairs.mrg --input in.csv")
    assert output == "Is Anna tired?\n" and "quotation marks" in said


def test_columns_are_not_silently_taken_for_one_sentence(run):
    Path("in.csv").write_text("1,Anna is tired.\n")
    code, _, said = run("stdin-encoding", "transform pairs.mrg --input in.csv")
    assert code == 2 and "this has 2 columns" in said
    said = run("stdin-encoding", "transform pairs.mrg", "1\tAnna is tired.\n" * 2)[2]
    assert said.count("has columns") == 1


@pytest.mark.parametrize(
    "line",
    [
        "transform ud.conllu sud.conllu --input in.conllu",
        "label blank.conllu --train sud.conllu --attribute relation",
        "parse blank.conllu --afresh --train sud.conllu",
    ],
)
def test_even_one_short_sentence_keeps_the_relations_of_another_scheme(command, line):
    def write(name, relations, subjects):
        rows = "1 {0} {0} PROPN _ _ 2 {1} _ _\n2 eats eat VERB _ _ 0 {2} _ _\n"
        rows += "3 the the DET _ _ 4 {3} _ _\n4 pie pie NOUN _ _ 2 {4} _ _\n"
        rows += "5 . . PUNCT _ _ 2 {5} _ _\n\n"
        text = "".join(rows.format(subject, *relations.split()) for subject in subjects.split())
        Path(name).write_text(text.replace(" ", "\t"))

    write("ud.conllu", "nsubj root det obj punct", "Ada Bo Cy")
    write("sud.conllu", "subj root det comp:obj@x punct", "Ada Bo Cy")
    write("in.conllu", "nsubj root det obj punct", "Di")
    write("blank.conllu", "_ _ _ _ _", "Di")
    assert command(f"{line} -o out.conllu")[0] == 0
    words = dotgui.load("out.conllu").unpaired[0].tree.words
    assert [word.edge for word in words] == ["subj", "root", "det", "comp:obj@x", "punct"]
