import pytest


@pytest.fixture
def greetings(user, corpus_file):
    """“hi Ada” is tried. “salut” comes from pairs 1 and 2, and “coucou” from pair 3."""
    words = (("salut", "Ada"), ("salut", "<b>"), ("coucou", "Ada"))
    pairs = (
        (f"(S@1 (V@2 hi) (N@3 {name}))", f"(S@1 (V@2 {word}) (N@3 {name}))") for word, name in words
    )
    path = corpus_file(*pairs)
    user.open(path)
    user.type_sentence("hi Ada")
    assert user.candidates() == ["salut Ada", "coucou Ada"]
    return path
