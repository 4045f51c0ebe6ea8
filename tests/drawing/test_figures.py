from dotgui import format_tree, parse_pair
from dotgui.drawing.figures.derivation import derivation_figure, fragment_pair
from dotgui.drawing.primitives import TextMark

PAIR = parse_pair("(S@1 (NP@2 (N Ann)) (V sings))", "(Q@1 (V does) (NP@2 (N Ann)) (V sing))")
FRAGMENTS = [({0, 3}, {0, 1, 4}), ({1, 2}, {2, 3})]


def test_a_slot_names_the_fragment_that_fills_it_and_stays_linked():
    top = fragment_pair(PAIR, FRAGMENTS, 0)
    assert format_tree(top.source) == "(S (NP [2]) (V sings))"
    assert format_tree(top.target) == "(Q (V does) (NP [2]) (V sing))"
    assert top.links == PAIR.links
    assert format_tree(fragment_pair(PAIR, FRAGMENTS, 1).target) == "(NP (N Ann))"


def test_every_fragment_has_its_caption_below_the_whole_pair_and_on_the_page():
    figure = derivation_figure(PAIR, FRAGMENTS, ["one", "two"], lambda text, face: 8 * len(text))
    texts = [mark for mark in figure.marks if isinstance(mark, TextMark)]
    captions = [mark for mark in texts if mark.text in ("one", "two")]
    assert len(captions) == 2
    assert min(mark.centre.y for mark in texts if mark.text == "Ann") < captions[0].centre.y
    assert all(0 < m.centre.x < figure.width and 0 < m.centre.y < figure.height for m in texts)


def test_a_fragment_without_a_root_of_its_own_loses_no_node():
    piece = fragment_pair(PAIR, [({1, 2, 3}, set())], 0)
    assert format_tree(piece.source) == "(… (NP (N Ann)) (V sings))"
    assert piece.target.sentence == "…"
