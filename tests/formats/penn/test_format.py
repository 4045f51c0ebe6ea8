from pathlib import Path

import nltk
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dotgui.corpus import leaves
from dotgui.corpus.surface import ordered_tree
from dotgui.formats import FormatError, load, losses, read_corpus, repair, save
from dotgui.formats.limits import MAX_NODES
from dotgui.formats.penn import discbracket
from dotgui.formats.penn import format as penn
from dotgui.formats.text.files import TextFile
from dotgui.progress import silent
from tests.strategies import AWKWARD_FORMS, AWKWARD_LABELS, trees

AWKWARD_TREES = trees(AWKWARD_LABELS, AWKWARD_FORMS)
LINES = [f"(S (N w{n}) {'(A very) ' * (n % 4)}(V v{n}))\n" for n in range(30)]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def file(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text("".join(text), encoding="utf-8")
    return name


def read(module, text):
    return module.read_trees(TextFile(Path("a"), text), silent)


@given(st.lists(AWKWARD_TREES, min_size=1, max_size=3))
def test_any_trees_survive_penn_brackets(some):
    assert read(penn, penn.write_trees(some)) == some


@given(AWKWARD_TREES, st.data())
def test_any_word_order_survives_discbracket(tree, draws):
    tree = ordered_tree(tree.root, draws.draw(st.permutations([w.id for w in leaves(tree.root)])))
    text = discbracket.write_trees([tree])
    [back] = read(discbracket, text)
    assert (back.sentence, discbracket.write_trees([back])) == (tree.sentence, text)


@pytest.mark.parametrize(
    "layout",
    [
        "(S\n(NP (D a)\n(N b))\n(V c))\n",
        "(S (NP (D a) (N b))\n(V c)\n)\n",
        "   (S\n\n     (NP (D a) (N b))\n\n     (V c))",
        "(S\n\u00a0\u00a0(NP (D a)\u00a0(N b)) (V c))\n",
    ],
)
def test_the_layout_of_a_tree_changes_nothing(layout):
    assert read(penn, layout * 2) == read(penn, "(S (NP (D a) (N b)) (V c))\n" * 2)


def test_banners_and_comments_are_written_back_in_place():
    text = "*x* Our bank (draft *x*\n/* two\n(lines) */\n(S (N a))\n# 1) b\n(S (N b))\n% end\n"
    some = read(penn, text)
    assert ([tree.sentence for tree in some], penn.write_trees(some)) == (["a", "b"], text)


def test_historical_annotations_are_no_words_and_return_to_their_places():
    text = "( (IP (CODE <P_1>) (NP *con*) (C 0) (V sang-sing) (N e-mails-e-mail)) (ID SONG,1))\n\n"
    corpus = load(file("a.txt", text * 2))
    tree = corpus.unpaired[0].tree
    assert (tree.sentence, tree.words[-2].lemma) == ("sang e-mails", "e-mail")
    save(corpus, "b.psd")
    assert (losses(corpus, "b.psd"), Path("b.psd").read_text()) == ([], text * 2)


def test_one_file_alternates_unless_it_is_a_lone_treebank():
    both = file("both.mrg", [line * 2 for line in LINES])
    reading = read_corpus(both)
    assert (len(reading.corpus), "alternating" in reading.notes[0]) == (30, True)
    assert len(load(both, lone=True).unpaired) == 60
    assert len(load(file("lone.mrg", LINES[:1] + LINES[3:5] * 10)).unpaired) == 21


def test_folders_pair_file_by_file():
    for side, cut in (("en", 2), ("de", 2), ("nl", 3)):
        file(f"{side}/1.MRG", LINES[:cut])
        file(f"{side}/2.mrg", LINES[cut:5])
    assert len(load("en", "de")) == 5
    with pytest.raises(FormatError, match=r"1\.MRG.*unequal"):
        load("en", "nl")


def test_a_missing_tree_is_located():
    with pytest.raises(FormatError, match=r"a\.mrg, line 13: .*drift apart at tree 13"):
        load(file("a.mrg", LINES), file("b.mrg", LINES[:12] + LINES[13:]))
    doubled = [line for line in LINES for _ in "st"]
    with pytest.raises(FormatError, match="drift apart at tree 25"):
        load(file("c.mrg", doubled[:24] + doubled[25:]))


def test_bad_trees_shift_no_pair_and_are_repaired_in_place():
    bad = LINES.copy()
    bad[2], bad[5], bad[9] = bad[2][:-2] + "\n", bad[5][:-1] + ")\n", bad[9][1:]
    files = file("a.mrg", LINES), file("b.mrg", bad)
    with pytest.raises(FormatError, match=r"(?s)line 3: .*line 6: .*line 10: "):
        load(*files)
    save(read_corpus(*files).corpus, "kept.dotgui")
    corpus = load("kept.dotgui")
    assert [pair.source == pair.target for pair in corpus] == [True] * 27
    with pytest.raises(FormatError, match="never closed"):
        repair(corpus, 0, corpus.damaged[0].texts)
    for index in (1, 1, 0):
        corpus = repair(corpus, index, corpus.damaged[index].texts[:1] * 2)
    assert (corpus.pairs, corpus.damaged) == (load("a.mrg", "a.mrg").pairs, ())


def test_an_oversized_tree_is_refused():
    assert "nodes" in read(penn, f"(S {'a ' * MAX_NODES})")[0].cause


@pytest.mark.parametrize(
    "pattern", ["wsj-sample/*[05].mrg", "wsj-questions/*.mrg", "formats/*.psd", "formats/*.dbr"]
)
def test_real_files_return_from_the_native_format_as_nltk_read_them(data, pattern):
    def by_nltk(path):
        text = path.read_text(encoding="utf-8")
        return list(nltk.Tree.fromstring(f"(FILE {text})"))

    paths = sorted(data.glob(pattern))
    assert paths
    for path in paths:
        back = Path(f"back{path.suffix}")
        save(load(path, lone=True), "all.dotgui")
        save(load("all.dotgui"), back)
        assert by_nltk(back) == by_nltk(path)
