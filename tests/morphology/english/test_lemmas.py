"""English lemmas, with and without a tag."""

import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dotgui.morphology import lemma, lemmas


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("Dreams", "dream"),
        ("WENT", "go"),
        ("children", "child"),
        ("'s", "be"),
        ("’s", "have"),
        ("'re", "be"),
        ("'d", "would"),
        ("n't", "not"),
        ("ca", "can"),
        ("wo", "will"),
        ("blorked", "blork"),
        ("snarfling", "snarfle"),
        ("vlogged", "vlog"),
    ],
)
def test_lemmas_include_the_right_one(form, expected):
    assert expected in lemmas(form)


@pytest.mark.parametrize(("one", "other"), [("as", "a"), ("his", "hi"), ("is", "has"), (".", "?")])
def test_unrelated_words_share_no_lemma(one, other):
    assert lemmas(one).isdisjoint(lemmas(other))


@pytest.mark.parametrize(
    ("form", "tag", "expected"),
    [
        ("saw", "VBD", "see"),
        ("saw", "NN", "saw"),
        ("found", "VBD", "find"),
        ("found", "VBP", "found"),
        ("Are", "VBP", "be"),
        ("leaves", "VBZ", "leave"),
        ("mice", "NNS", "mouse"),
        ("bigger", "JJR", "big"),
        ("'s", "VBZ", "be"),
        ("'s", "POS", "'s"),
        ("'d", "MD", "would"),
        ("'d", "VBD", "have"),
        ("Wo", "MD", "will"),
        ("n't", "RB", "not"),
        ("blorks", "VBZ", "blork"),
        ("Häuser", "SUBST", "häuser"),
    ],
)
def test_the_tag_decides_the_lemma(form, tag, expected):
    assert lemma(form, tag) == expected


@given(st.text("abdegins'1é語-", min_size=1, max_size=12), st.sampled_from(["VBD", "NNS", "JJR"]))
def test_any_form_is_among_its_lemmas_and_has_a_lemma(form, tag):
    assert form in lemmas(form)
    assert lemma(form, tag)


def test_importing_the_linker_does_not_load_the_dictionary():
    script = "import sys, dotgui.linking; print('lemminflect' in sys.modules)"
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.stdout.strip() == "False"
