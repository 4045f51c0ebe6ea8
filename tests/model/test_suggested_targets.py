from dataclasses import replace

import dotgui
from dotgui.corpus import Side, Status, Unpaired
from dotgui.model import suggested_targets as suggesting
from dotgui.progress import silent
from tests.dependency_pairs import scheme_corpus, schemes, tree

EASY, EXPECTED = schemes("Mary", "slept", "Rome")
HARD = tree("Tom/X/3/x Mary/Y/3/y slept/Z/0/root")


def suggested():
    lone = tuple(Unpaired(Side.SOURCE, source) for source in (EASY, HARD))
    corpus = suggesting.with_lone_trees_paired(replace(scheme_corpus(), unpaired=lone))
    found = suggesting.suggest_targets(corpus, {"13", "14"}, silent)
    return replace(corpus, pairs=tuple(found.get(pair.id, pair) for pair in corpus))


def test_lone_trees_get_targets_and_the_least_confident_comes_first(tmp_path):
    dotgui.save(suggested(), tmp_path / "corpus.dotgui")
    corpus = dotgui.load(tmp_path / "corpus.dotgui")
    assert corpus[12].target.words == EXPECTED.words
    assert suggesting.least_confident_first(corpus)[:3] == ["14", "13", "1"]
    assert suggesting.is_untouched(corpus[12])
    assert not suggesting.is_untouched(replace(corpus[12], target=EASY))


def test_a_suggestion_teaches_and_is_tested_only_once_it_is_reviewed():
    corpus = suggested()
    assert not corpus[12].teaches
    assert len(dotgui.evaluate(corpus, folds=2, trees=True).outcomes) == 12
    accepted = replace(corpus[12], status=Status.ACCEPTED)
    assert suggesting.teachers(corpus.with_pair(12, accepted), ()).pairs == (accepted,)
