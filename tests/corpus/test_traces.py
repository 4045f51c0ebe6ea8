from dotgui.corpus.traces import visible, visible_pair
from dotgui.formats.penn.brackets import format_tree, parse_pair, parse_tree


def test_traces_empty_phrases_and_function_tags_are_hidden():
    tree = parse_tree(
        "(S (NP-SBJ-1 (PRP$ her) (-LRB- -LRB-)) (VP=2 (VBN seen) (S (NP (-NONE- *-1)))))"
    )
    shown = visible(tree)
    assert format_tree(shown) == "(S (NP (PRP$ her) (-LRB- -LRB-)) (VP (VBN seen)))"
    assert all(tree.nodes[word.id] == word for word in shown.words)


def test_a_tree_with_nothing_to_hide_or_nothing_to_show_is_itself():
    for text in ("(S (-X- (NN tea)) (VBZ cools))", "(S (-NONE- *))"):
        tree = parse_tree(text)
        assert visible(tree) is tree


def test_links_to_hidden_nodes_are_dropped():
    pair = parse_pair("(S@1 (NP@2 (-NONE- *)) (V@3 go))", "(S@1 (NP@2 tu) (V@3 vas))")
    shown = visible_pair(pair)
    assert sorted(shown.source.nodes[link.source].label for link in shown.links) == ["S", "V"]
