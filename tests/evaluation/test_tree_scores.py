import dotgui
from dotgui import Result, parse_tree
from dotgui.corpus.sentences import flat_tree
from dotgui.evaluation.outcomes import score_pair
from dotgui.evaluation.tree_scores import tree_scores
from tests.dependency_pairs import corpus_of, scheme_corpus, schemes, tree


def test_arcs_are_compared_between_words_of_the_same_form():
    expected = tree("a/D/2/det dog/N/3/subj ran/V/0/root")
    output = tree("ran/V/0/root the/D/3/det Dog/N/1/obj fast/A/1/mod")
    assert tree_scores(output, expected) == {"heads": (2, 4, 3), "labelled_arcs": (1, 4, 3)}


def test_brackets_need_their_label_and_their_words():
    expected = parse_tree("(S (NP-SBJ (D a) (N dog)) (VP (V ran) (NP (-NONE- *))))")
    output = parse_tree("(S (NP (D a) (N dog)) (XP (V ran)))")
    assert tree_scores(output, expected) == {"brackets": (2, 3, 3)}
    assert tree_scores(output, flat_tree(["a", "dog", "ran"])) == {}


def test_no_answer_has_nothing_right():
    assert score_pair(0, scheme_corpus()[0], Result()).trees["heads"] == (0, 0, 4)


def test_a_change_of_scheme_is_exact_only_if_the_tree_is_right():
    given, expected = schemes("Mary", "slept", "Rome")
    test = corpus_of([(given, expected), (given, given)])
    measures = dotgui.evaluate(scheme_corpus(), test=test, trees=True).measures
    figures = {name: round(estimate.value) for name, estimate in measures.items()}
    assert figures.items() >= {"exact": 50, "bleu": 100, "heads": 50, "labelled_arcs": 50}.items()
    assert "brackets" not in figures
