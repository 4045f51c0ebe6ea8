"""Word links within one language."""

from dotgui import Pair, parse_tree
from dotgui.linking.shared.linker import shared_linker
from dotgui.linking.shared.words import WordLinker, is_one_language
from dotgui.morphology.base import NO_MORPHOLOGY


def flat(source, target):
    return Pair("", *(parse_tree(f"(S {text})") for text in (source, target)))


def linked(source, target, corpus=()):
    pairs = [[side.split() for side in pair] for pair in [(source, target), *corpus]]
    links = WordLinker(pairs, NO_MORPHOLOGY).align(*pairs[0])
    return [links.get(j) for j in range(len(pairs[0][1]))]


def test_a_run_of_like_spellings_beats_an_equal_word_elsewhere():
    found = linked("ihre Hunde sahen ihren Vater", "ihr Vater wurde von ihren Hunden gesehen")
    assert found[:6] == [3, 4, None, None, 0, 1]


def test_a_look_alike_does_not_take_the_place_of_the_word_itself():
    assert linked("el niño come pan", "el niño no come pan") == [0, 1, None, 2, 3]


def test_unlike_words_are_linked_if_they_go_and_come_together():
    corpus = [("er sieht Tom", "Tom von ihm"), ("Ada sieht Bo", "Bo von Ada")] * 2
    assert linked("er ruft Eva", "Eva von ihm", corpus) == [2, None, 0]


def test_a_repeated_word_is_linked_to_both_copies_but_an_inserted_one_is_not():
    corpus = [("he ran", "it he ran he"), ("we ran", "it we ran we")]
    assert linked("they saw it", "it they saw it they", corpus) == [None, 0, 1, 2, 0]


def test_the_linker_gives_the_copy_its_link():
    pairs = [flat(f"{who} ran", f"{who} ran eh {who}") for who in ("he", "we", "it")]
    subject = pairs[0].source.words[0].id
    targets = {link.target for link in shared_linker(pairs)(pairs[0]) if link.source == subject}
    assert targets == {word.id for word in pairs[0].target.words if word.form == "he"}


def test_inflected_sides_are_one_language_and_translations_are_not():
    assert is_one_language([flat("el gato duerme", "los gatos duermen")], NO_MORPHOLOGY)
    assert not is_one_language([flat("el gato duerme", "the cat sleeps")], NO_MORPHOLOGY)
