import pytest

from dotgui.morphology.english.lemmatised_match import same_when_lemmatised


@pytest.mark.parametrize(
    ("output", "expected", "same"),
    [
        ("does she plays", "Does/VBZ she/PRP play/VB", True),
        ("they was", "they/PRP were/VBD", True),
        ("it is not", "it/PRP 's/VBZ n't/RB", True),
        ("it 's n't", "it/PRP is/VBZ not/RB", True),
        ("we ca n't", "we/PRP cannot/MD", True),
        ("we 'd", "we/PRP would/MD", True),
        ("the plays", "the/DT play/NN", False),
        ("Kim is cat", "Kim/NNP 's/POS cat/NN", False),
        ("it has", "it/PRP 's/VBZ", False),
        ("we could", "we/PRP can/MD", False),
        ("she plays", "she/PRP does/VBZ play/VB", False),
        ("plays she", "she/PRP plays/VBZ", False),
    ],
)
def test_only_verb_forms_and_contractions_are_forgiven(output, expected, same):
    tagged = [tuple(word.split("/")) for word in expected.split()]
    assert same_when_lemmatised(output.split(), tagged) is same
