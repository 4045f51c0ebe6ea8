"""Stockholm TreeAligner files with their treebanks."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given

from dotgui.corpus import POSSIBLE, SURE, Corpus, Link, Pair, Side, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.link_edits import add_link
from dotgui.corpus.rebuilding import substituted, with_tree
from dotgui.formats import FormatError, load, losses, read_corpus, save, written_paths
from dotgui.formats.repairing import repair
from dotgui.formats.text.files import read_text
from dotgui.formats.treealigner import reader as treealigner
from dotgui.formats.treealigner.sentence_groups import MAX_SENTENCES
from tests.formats.xml_samples import ENGLISH, FRENCH, LINKS, alignment, link, treebank
from tests.strategies import annotated_corpora
from tests.xml_walk import facts, outline


def project(folder, links=LINKS, english=ENGLISH, french=FRENCH, where=""):
    (folder / "en.xml").write_text(treebank(*english))
    (folder / "fr.xml").write_text(treebank(*french))
    path = folder / "links.xml"
    path.write_text(alignment(links, where))
    return path


def exported(corpus, folder):
    save(corpus, folder / "out.xml")
    return load(folder / "out.xml")


def assert_nothing_is_lost(corpus, path, folder):
    save(corpus, folder / "kept.dotgui")
    save(load(folder / "kept.dotgui"), folder / "out.xml")
    banks = ElementTree.parse(path).iter("treebank")
    old = [path, *(path.with_name(bank.get("filename").split("/")[-1]) for bank in banks)]
    for file, name in zip(old, ("out.xml", "out.source.xml", "out.target.xml"), strict=True):
        before, after = (facts(ElementTree.parse(f).getroot()) for f in (file, folder / name))
        assert list(before - after)[:3] == []
        assert {fact[-1][0] for fact in after - before} <= {"treebank", "feature", "value"}


@pytest.mark.parametrize("where", ["", "/nowhere/ada/", "Q:\\nowhere\\", "gone/"])
def test_links_decide_which_sentences_pair(tmp_path, where):
    corpus = load(project(tmp_path, where=where))
    assert [(pair.source.sentence, pair.target.sentence) for pair in corpus] == [
        ("rain .", "pluie . averse ."),
        ("snow .", "neige ."),
    ]
    assert [alone.tree.sentence for alone in corpus.unpaired] == ["Title .", "note ."]
    assert [k.type for k in corpus[0].links] == [SURE, POSSIBLE]


def test_a_chain_of_links_makes_no_huge_pair_and_loses_no_link(tmp_path):
    words = ["word"] * 40
    chain = [link(f"s{n}_1", f"s{n + step}_1") for n in range(1, 40) for step in (0, 1)]
    path = project(tmp_path, chain, words, words)
    assert max(len(p.source.words + p.target.words) for p in load(path)) <= 2 * MAX_SENTENCES
    reading = read_corpus(path)
    hidden = len(chain) - sum(len(pair.links) for pair in reading.corpus)
    (note,) = reading.notes
    assert "not shown" in note and f"12 sentences into one pair ({hidden} links)" in note
    save(load(path), tmp_path / "out.xml")
    assert len(ElementTree.parse(tmp_path / "out.xml").findall(".//align")) == len(chain)


def test_a_link_within_one_treebank_is_announced_and_kept_even_once_mended(tmp_path):
    inner = link("s2_1", "s2_2").replace('"fr"', '"en"')
    assert read_corpus(project(tmp_path)).notes == ()
    assert (
        "within one treebank (1 link)" in read_corpus(project(tmp_path, (*LINKS, inner))).notes[0]
    )
    corpus = read_corpus(project(tmp_path, (*LINKS, inner.replace("s2_2", "s2_7")))).corpus
    mended = repair(corpus, 0, [corpus.damaged[0].texts[0].replace("s2_7", "s2_2")])
    save(mended, tmp_path / "out.xml")
    assert len(ElementTree.parse(tmp_path / "out.xml").findall(".//align")) == len(LINKS) + 1


def test_a_link_that_the_user_confirmed_does_not_return_to_its_old_probability(tmp_path):
    links = [link(f"s{n}_1", f"s{n}_1").replace("author", 'prob=".40" author') for n in (1, 2)]
    corpus = load(project(tmp_path, links))
    confirmed = corpus.with_pair(0, add_link(corpus[0], *corpus[0].links[0].ends))
    assert [pair.links[0].confidence for pair in exported(confirmed, tmp_path)] == [1, 0.4]
    assert 'prob=".40"' in (tmp_path / "out.xml").read_text()


def test_treebanks_are_found_whose_names_have_decomposed_accents(tmp_path):
    path = tmp_path / "cafe\u0301.xml"
    save(load(project(tmp_path)), path)
    assert len(load(path)) == 2


def test_the_written_paths_include_the_treebanks(tmp_path):
    corpus, path = load(project(tmp_path)), tmp_path / "new" / "out.xml"
    path.parent.mkdir()
    save(corpus, path)
    assert sorted(written_paths(corpus, path)) == sorted(path.parent.iterdir())


def test_edits_get_fresh_ids_and_the_files_own_link_types(tmp_path):
    corpus = load(project(tmp_path))
    pair = corpus[0]
    word = pair.target.words[2]
    order = [w.id for w in pair.target.words]
    order.insert(2, 99)
    edited = substituted(pair.target, {word.id: [replace(word, id=99, form="une"), word]}, order)
    pair = add_link(with_tree(pair, Side.TARGET, edited), pair.source.words[0].id, 99, POSSIBLE)
    again = exported(corpus.with_pair(0, pair), tmp_path)
    assert again[0].target.sentence == "pluie . une averse ."
    assert (tmp_path / "out.xml").read_text().count('type="approximate"') == 2
    target = ElementTree.parse(tmp_path / "out.target.xml")
    ids = [node.get("id") for node in target.iterfind(".//*[@id]")]
    assert len(ids) == len(set(ids)) == 4 * 4 + 1


def test_only_a_users_link_makes_a_virtual_root_real(tmp_path):
    corpus = load(project(tmp_path))
    guessed = corpus.with_pair(0, replace(corpus[0], links=(*corpus[0].links, Link(0, 0))))
    assert "automatic links at a virtual root (1)" in losses(guessed, format="treealigner")
    assert len(exported(guessed, tmp_path)[0].links) == 2
    decided = corpus.with_pair(0, add_link(corpus[0], 0, 0))
    assert any("borders" in loss for loss in losses(decided, format="treealigner"))
    assert len(exported(decided, tmp_path)[0].links) == 3


def test_dependency_pairs_without_links_pair_up_again(tmp_path):
    tree = dependency_tree([Word(1, "N", "it", head=2, edge="subj"), Word(2, "V", "rains")])
    (again,) = exported(Corpus((Pair("1", tree, tree),)), tmp_path)
    assert outline(again.source) == outline(again.target) == outline(tree)


@given(annotated_corpora())
def test_any_corpus_survives(tmp_path_factory, corpus):
    def essence(pair):
        source, target = list(pair.source.nodes), list(pair.target.nodes)
        links = [
            (source.index(k.source), target.index(k.target), k.type, k.confidence)
            for k in pair.links
        ]
        details = pair.id, pair.note, pair.weight, pair.status
        return details, outline(pair.source), outline(pair.target), links

    again = exported(corpus, tmp_path_factory.mktemp("corpus"))
    assert list(map(essence, again)) == list(map(essence, corpus))
    assert len(again.unpaired) == len(corpus.unpaired)


def test_faults_spoil_only_their_own_pair_which_can_be_mended(tmp_path):
    path = project(tmp_path, (*LINKS, link("s1_1", "s3_1"), link("s3_1", "s4_7")))
    (tmp_path / "en.xml").write_text(treebank("Title", "R&B", "snow"))
    corpus = treealigner.read([read_text(path)])
    assert [pair.source.sentence for pair in corpus] == ["Title ."]
    tree, bad_link = corpus.damaged
    assert (tree.file, tree.line) == (str(tmp_path / "en.xml"), 3)
    assert (bad_link.line, bad_link.cause) == (6, "fr.xml has no node “s4_7”")
    mended = repair(corpus, 0, [tree.texts[0].replace("R&B", "rain")])
    assert (mended[1].target.sentence, len(mended[1].links)) == ("pluie . averse .", 2)
    save(mended, tmp_path / "out.xml")
    sentences = ElementTree.parse(tmp_path / "out.target.xml").iter("s")
    assert [sentence.get("id") for sentence in sentences] == ["s1", "s2", "s3"]


def test_both_missing_treebanks_are_named(tmp_path):
    path = project(tmp_path, where="old-")
    with pytest.raises(FormatError, match=r"(?s)line 1.*old-en\.xml.*old-fr\.xml"):
        load(path)


@pytest.mark.parametrize(
    ("name", "links"),
    [
        ("smultron/alignments_banana_de_en.xml", 1958),
        ("smultron/alignments_banana_en_sv.xml", 1897),
    ],
)
def test_real_corpora_lose_nothing(data, tmp_path, name, links):
    corpus = load(data / name)
    assert sum(len(pair.links) for pair in corpus) == links
    assert_nothing_is_lost(corpus, data / name, tmp_path)


@pytest.mark.parametrize("kind", ["only-nts", "wordalign"])
def test_the_start_of_a_corpus_by_lingua_align_loses_nothing(data, tmp_path, kind):
    folder, path = data / "nl-en" / "dev", tmp_path / f"SEDE.250devtest.{kind}.sta.xml"
    for bank in folder.glob("*.tiger.xml"):
        sentences = bank.read_bytes().split(b"</s>")
        (tmp_path / bank.name).write_bytes(b"</s>".join([*sentences[:40], sentences[-1]]))
    document = ElementTree.parse(folder / path.name)
    links = document.find("alignments")
    links[:] = [k for k in links if int(k[0].get("node_id")[1:].partition("_")[0]) <= 40]
    document.write(path)
    corpus = load(path)
    assert sum(len(pair.links) for pair in corpus) == len(links) > 400
    assert_nothing_is_lost(corpus, path, tmp_path)
