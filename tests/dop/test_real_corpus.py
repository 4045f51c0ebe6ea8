import pytest

import dotgui


@pytest.fixture(scope="module")
def questions(data):
    folder = data / "wsj-questions"
    return dotgui.link(dotgui.load(folder / "declarative.mrg", folder / "interrogative.mrg"))


@pytest.mark.parametrize("reverse", [False, True])
def test_the_plain_model_turns_the_corpus_own_sentences_into_their_partners(questions, reverse):
    model = dotgui.train(questions, plain=True)
    pairs = [pair.swapped() if reverse else pair for pair in questions]
    outputs = [model.transform(pair.source.sentence, reverse=reverse, n=1)[0] for pair in pairs]
    right = sum(o.sentence == p.target.sentence for o, p in zip(outputs, pairs, strict=True))
    assert right >= 0.97 * len(pairs)


def test_fragments_that_cover_a_sentence_by_a_freak_analysis_do_not_win(questions):
    best = dotgui.train(questions).transform("The company has sold its plants.", quick=True)[0]
    assert best.sentence == "Has the company sold its plants?"
