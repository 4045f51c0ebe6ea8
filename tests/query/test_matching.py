"""What patterns find."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from dotgui import parse_pair, parse_tree
from dotgui.corpus import Corpus, Link, Origin, Phrase, Side, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.surface import ordered_tree
from dotgui.query import descriptions, scope
from dotgui.query.concordance import concordance_rows, marked, write_spreadsheet
from dotgui.query.counts import READY_MADE, count_by
from dotgui.query.errors import PatternError, Runaway
from dotgui.query.examples import like_link, like_node
from dotgui.query.search import search
from tests.query.brute_force import Model, random_pattern, random_tree

TREE = "(S (NP-SBJ-1 (PRP$ my) (JJ old) (NN dog)) (VP (VBD ran) (NP (-NONE- *-1))) (. .))"
SENTENCE = dependency_tree(
    [
        Word(1, "DET", "Dem", "der", "det", 2),
        Word(2, "NOUN", "Hund", "Hund", "iobj", 4, attributes=(("feats", "Case=Dat|Number=Sing"),)),
        Word(3, "PRON", "sie", "sie", "nsubj:pass", 4),
        Word(4, "VERB", "half", "helfen", "root"),
        Word(5, "ADJ", "grau", "grau", "amod", 2),
    ]
)
PAIR = parse_pair(
    "(S@1 (NP@2 (N@3 owls)) (V@4 hunt) (PP@5 (P at) (N night)) (PP (P in) (N woods)))",
    "(S@1 (NP@2 (N@3 Eulen)) (V@4 jagen) (SBAR@5 (C wenn) (V dunkelt)))",
)


def found(pattern, tree=TREE):
    corpus = [parse_tree(tree)] if isinstance(tree, str) else tree
    return [match.value("words") for match in search(corpus, pattern)]


def forms(pattern):
    return [match.node.form for match in search([SENTENCE], pattern)]


@pytest.mark.parametrize("kind", ["continuous", "crossing", "dependency"])
def test_matching_equals_brute_force(kind):
    rng, matched = random.Random(kind), 0

    def key(node):
        return node.id, node.unit is not node

    for _ in range(400):
        tree = random_tree(rng, kind)
        model = Model(tree)
        pattern, text = random_pattern(rng, sorted(model.definitions()))
        ways = (way for node in model.nodes for way in model.node_ways(pattern, node, {}))
        expected = Counter(frozenset(way.items()) for way in ways)
        assert expected == Counter(
            frozenset((name, key(node)) for name, node in match.bindings.nodes.items())
            for match in search([tree], text)
        ), text
        matched += bool(expected)
    assert matched > 100


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("dog > NN", ["dog"]),
        ("NP", ["*-1"]),
        ("@NP !< -NONE-", ["my old dog"]),
        ("PRP$", ["my"]),
        ('"." < /\\./', ["."]),
        ("@NP < (DT | JJ)", ["my old dog"]),
        ("JJ|NN>@NP", ["old", "dog"]),
        ("_ROOT_ <<# VBD", ["my old dog ran *-1 ."]),
        ("@NP <... { __ ; JJ < old ; !JJ }", ["my old dog"]),
        ("@NP <... { __ ; JJ }", []),
        ("/^NP.*-(\\d)$/#1%i : /^\\*-(\\d)$/#1%i", ["my old dog"]),
        ("@NP=a .. @~a", ["my old dog"]),
        ("@NP=a .. ~a", []),
        ("JJ $+ NN | $- PRP$", ["old", "old"]),
        ("JJ $+ VP $- PRP$ | > @NP", ["old"]),
        ("JJ $+ VP [$- PRP$ | > @NP]", []),
        ("JJ ![$+ VP | $- VP]", ["old"]),
        ("VBD < ran | JJ < old", ["old", "ran"]),
        ("/(?i)^\\p{Alpha}\\Qbd\\E$/", ["ran"]),
        ("{lemma=run}", ["ran"]),
        ("@NP{head=dog,length!=1}", ["my old dog"]),
    ],
)
def test_syntax(pattern, expected):
    assert found(pattern) == expected


@pytest.mark.parametrize(
    ("relation", "expected"),
    [("$++", "G F"), ("$--", "C D"), ("..", "H F G"), (",,", "B D C"), ("?$++", "G")],
)
def test_matches_come_in_the_order_of_tregex(relation, expected):
    tree = parse_tree("(A (B b) (X (C c) (D d) (E e) (F f) (G g)) (H h))")
    matches = search([tree], f"E {relation} /[B-H]/=other")
    assert " ".join(match.value("other") for match in matches) == expected


def test_an_optional_node_may_be_missing():
    matches = search([parse_tree(TREE)], "@NP ?< JJ=adjective")
    assert [list(match.nodes) for match in matches] == [["adjective"], []]


def test_odd_trees_have_their_nodes_as_written():
    matches = search([parse_tree("( (A b c))")], "__")
    assert [match.brackets() for match in matches] == ["( (A b c))", "(A b c)", "b", "c"]
    assert search([parse_tree("(A (B ( b)))")], "A")[0].brackets() == "(A (B b))"


def test_a_dependency_tree_is_searched_as_it_is_drawn():
    assert forms("__") == ["Dem", "Hund", "sie", "half", "grau"]
    assert forms("VERB < nsubj:pass < (Hund < det)") == forms("_ROOT_") == ["half"]
    assert forms("Case=Dat") == forms("lemma=Hund") == forms("NOUN{Number,!Person}") == ["Hund"]
    assert forms("/^nsubj/ . VERB") == ["sie"]
    assert forms("{gaps}") == ["Hund"]
    crossed = dependency_tree([replace(w, head=3) if w.id == 1 else w for w in SENTENCE.words])
    assert found("det >< iobj", [crossed]) == ["Dem"]
    assert forms("__ >< __") == []


def test_edge_labels_and_crossing_branches_are_found():
    words = [Word(n, "W", form, edge=edge) for n, form, edge in [(1, "a", "HD"), (3, "c", "OA")]]
    root = Phrase(0, "S", (Phrase(4, "VP", tuple(words), "OC"), Word(2, "V", "b", edge="SB")))
    tree = [ordered_tree(root, [1, 2, 3])]
    assert found("SB", tree) == found("__ >< VP !< __ >> V", tree) == ["b"]
    assert found("{gaps=1} <# HD", tree) == ["a c"]
    assert found("VP .. V", tree) == []


def test_links_are_followed_by_type_and_origin():
    doubtful = Link(8, 4, "possible", Origin.USER)
    corpus = Corpus((replace(PAIR, links=(*PAIR.links, doubtful)),))
    assert found("PP => SBAR < C", corpus) == ["at night"]
    assert found("PP && SBAR", corpus) == ["at night", "in woods"]
    assert found("PP !<~> __", corpus) == ["in woods"]
    assert found("owls <~> Eulen", corpus) == ["owls"]
    assert (
        found("P <~possible,user~> __", corpus) == found("P <~sure|user~> SBAR", corpus) == ["in"]
    )
    assert found("P <~sure~> __", corpus) == []


def test_counts_and_concordances(tmp_path):
    corpus, question = Corpus((PAIR, replace(PAIR, id="2"))), READY_MADE["lemmas"]
    counts = count_by(search(corpus, question.pattern), question.keys)
    assert counts == [(("hunt", "jagen"), 2), (("owls", "eulen"), 2)]
    match = search(corpus, "PP", side="source")[0]
    assert marked(match, Side.TARGET) == "Eulen jagen [wenn dunkelt]"
    matches = search([parse_tree("(S (X =1+1) (Y süß))")], "/1/")
    write_spreadsheet(tmp_path / "found.csv", concordance_rows(matches, []))
    written = (tmp_path / "found.csv").read_bytes()
    assert written.startswith(b"\xef\xbb\xbfpair,")
    assert ",'=1+1,[=1+1] süß," in written.decode()


def test_a_pattern_made_from_a_node_finds_that_node():
    for tree in (parse_tree(TREE), parse_tree('( ($ a"b) (A b c))'), SENTENCE):
        for node in tree.words if tree.dependency else tree.nodes.values():
            assert node in [match.node for match in search([tree], like_node(tree, node.id))]
    assert found(like_link(PAIR, PAIR.links[-1].ends), Corpus((PAIR,))) == ["at night"]


@pytest.mark.parametrize(
    ("pattern", "column", "cause"),
    [
        ("NP <", 5, "a node is missing"),
        ("NP < (VP", 9, "“\\)” is missing"),
        ("NP VP", 4, "a relation"),
        ("NP < /[/", 6, "regular expression"),
        ("NP < /a", 6, "never closed"),
        ("A=a < B=a", 9, "two nodes"),
        ("A < B=a | < ~a", 14, "no node is named"),
        ("A !< B=b", 8, "under “!”"),
        ("A <0 B", 4, "count from 1"),
        ("/a/#1%x", 4, "no group"),
        ("(" * 2000, 152, "at most"),
    ],
)
def test_an_error_points_at_its_column(pattern, column, cause):
    with pytest.raises(PatternError, match=cause) as error:
        found(pattern)
    assert error.value.column == column


def test_a_pattern_that_explodes_is_stopped(monkeypatch):
    monkeypatch.setattr(scope, "MOST_STEPS", 10_000)
    with pytest.raises(Runaway, match="tree 1: the pattern has too many ways"):
        found("__" + " : __" * 9 + " : missing")
    monkeypatch.setattr(descriptions, "_SECONDS_A_LABEL", 0.02)
    with pytest.raises(Runaway, match="takes too long"):
        found("/^(a|a)+\\1$/", f"(X {'a' * 60}b)")
