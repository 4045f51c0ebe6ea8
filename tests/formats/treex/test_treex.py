import pytest

from dotgui import format_tree
from dotgui.formats import FormatError, load, save
from tests.formats.more_samples import TREEX


@pytest.fixture
def path(tmp_path):
    (tmp_path / "a.treex").write_text(TREEX, "utf-8")
    return tmp_path / "a.treex"


def links(pair):
    ends = ((pair.source.nodes[k.source], pair.target.nodes[k.target], k.type) for k in pair.links)
    return {f"{source.form} {target.form} {kind}" for source, target, kind in ends}


def test_by_default_the_sides_are_the_surface_trees_of_two_languages(path):
    (pair,) = corpus = load(path)
    assert (corpus.source_name, pair.source.sentence, pair.source.id) == ("cs:a", "Ada spí", "b1")
    assert [word.head for word in pair.target.words] == [3, 3, None]
    assert links(pair) == {"spí is sure", "spí sleeping possible"}
    assert links(load(path, sides=("en", "cs"))[0]) == {"is spí sure", "sleeping spí possible"}


def test_a_deep_node_is_linked_to_its_own_word_and_possibly_to_its_function_words(path):
    (pair,) = load(path, sides=("en:t", "en:a"))
    assert links(pair) == {"Ada Ada sure", "sleep sleeping sure", "sleep is possible"}
    verb = pair.source.words[1]
    assert (verb.label, verb.edge, verb.attributes) == ("v", "PRED", (("gram/tense", "sim"),))


def test_a_phrase_tree_can_be_a_side(path):
    tree = load(path, sides=("en:p", "en:a"))[0].source
    assert format_tree(tree) == "(S (NNP Ada) (VP (VBZ is) (VBG sleeping)))"


def test_a_wrong_choice_lists_the_trees_and_writing_is_refused(path):
    with pytest.raises(FormatError, match="from cs:a, en:a, en:t, en:p"):
        load(path, sides=("cs:t", "cs:a"))
    with pytest.raises(FormatError, match="read, but not written"):
        save(load(path), path)
