import pickle
from dataclasses import replace

import pytest

import dotgui
from dotgui import Options


def test_options_survive_a_saved_corpus_and_a_trip_to_another_process(tmp_path):
    options = Options(binarise="both", marks=False, kept_labels=(), without=("ranker",))
    corpus = replace(dotgui.load("sample:aux-fronting"), settings=options.to_settings())
    dotgui.save(corpus, tmp_path / "pairs.dotgui")
    assert Options.from_settings(dotgui.load(tmp_path / "pairs.dotgui").settings) == options
    assert pickle.loads(pickle.dumps(options)) == options


def test_only_changed_options_are_saved_and_other_settings_stay():
    saved = {"plain": True, "colour": "red"}
    assert Options(smoothing=True).to_settings(saved) == {"colour": "red", "smoothing": True}


@pytest.mark.parametrize(
    "settings",
    [{"plain": "yes"}, {"binarise": "up"}, {"background": "a.mrg"}, {"without": ("wings",)}],
)
def test_a_bad_value_names_its_option(settings):
    with pytest.raises(ValueError, match=next(iter(settings))):
        Options.from_settings(settings)
