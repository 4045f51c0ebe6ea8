"""Letter case, given back to a lower-case output."""

import pytest

import dotgui
from dotgui.corpus import Phrase, Tree, Word
from dotgui.morphology import Casing


def words(text):
    parts = (token.partition("/") for token in text.split())
    return tuple(Word(place, tag, form) for place, (form, _, tag) in enumerate(parts, start=1))


def learn(source, target):
    return Casing([Tree(Phrase(0, "S", words(source)))], [Tree(Phrase(0, "S", words(target)))])


def restore(casing, given, output):
    return " ".join(casing.restore(words(given), words(output)))


@pytest.mark.parametrize(
    ("given", "output", "expected"),
    [
        ("The dog saw the cat", "did the dog see the cat", "Did the dog see the cat"),
        ("Did the dog run", "the dog ran", "The dog ran"),
        ("Sue/NNP ran", "did sue/NNP run", "Did Sue run"),
        ("Priya/NN ran", "did priya/NN run", "Did Priya run"),
        ("Water/NN ran", "did water/NN run", "Did water run"),
        ("I/PRP ran", "did i/PRP run", "Did I run"),
        ("A/DT dog ran", "did a/DT dog run", "Did a dog run"),
        ("NASA ran", "did nasa run", "Did NASA run"),
        ("French/JJ dogs ran", "did french/JJ dogs run", "Did French dogs run"),
        ("Will/MD Will/NNP go", "so will/NNP will/MD go", "So Will will go"),
        ("Are iPhones dear", "iphones are dear", "iPhones are dear"),
        ("He Googled it", "did he google it", "Did he Google it"),
        ("He LOVES it", "does he love it", "Does he LOVE it"),
        ("HE RAN", "did he run", "DID HE RUN"),
        ("`` He ran ''", "`` did he run ''", "`` Did he run ''"),
        ("3 dogs saw Bo/NNP", "did 3 dogs see bo/NNP", "Did 3 dogs see Bo"),
        ("You ran", "so i/PRP ran to ann/NNP", "So I ran to Ann"),
        ("sue/NNP and i/PRP ran", "did sue/NNP and i/PRP run", "did sue and i run"),
        ("he saw Sue/NNP", "did he see sue/NNP", "did he see Sue"),
        ("he -LRB- ran", "did he -lrb- run", "did he -LRB- run"),
        ("", "", ""),
    ],
)
def test_the_capital_moves_and_names_keep_theirs(given, output, expected):
    casing = learn("We/PRP met/VBD Ann/NNP", "Did/VBD we/PRP meet/VB Ann/NNP")
    assert restore(casing, given, output) == expected


def test_a_tag_that_the_corpus_capitalises_keeps_its_capital():
    casing = learn("Der/ART Hund/NN bellt/V", "Bellt/V der/ART Hund/NN")
    assert restore(casing, "Katzen/NN schlafen/V", "schlafen/V katzen/NN") == "Schlafen Katzen"
    assert restore(casing, "Er/P bellt/V", "der/ART hund/NN bellt/V") == "Der Hund bellt"


def test_a_corpus_that_does_not_capitalise_most_sentences_adds_no_capital_after_a_name():
    pairs = dotgui.load("sample:aux-fronting").pairs
    casing = Casing([pair.source for pair in pairs], [pair.target for pair in pairs])
    assert restore(casing, "Mary/NP is happy", "is mary/NP happy") == "is Mary happy"
    assert restore(casing, "Sue/NP is happy", "is sue/NP happy") == "is Sue happy"
    assert restore(casing, "Unicorns/NP dream", "do unicorns/NP dream") == "Do unicorns dream"


def test_where_only_one_side_opens_with_capitals_the_output_follows_its_side():
    main, subordinate = "De/D man/N kent/V Jan/E", "dat/C de/D man/N Jan/E kent/V"
    forth, back = learn(main, subordinate), learn(subordinate, main)
    assert restore(forth, "De/D kat/N eet/V", "dat/C de/D kat/N eet/V") == "dat de kat eet"
    assert restore(back, "dat/C de/D kat/N eet/V", "de/D kat/N eet/V") == "De kat eet"
