"""Reading text as people type it, and writing an answer in the same manner."""

import subprocess
import sys
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dotgui.morphology import read_text


@pytest.mark.parametrize(
    ("text", "known", "expected"),
    [
        ("The dog chased the cat.", "", "The dog chased the cat ."),
        ("Can’t he? I won't, I cannot!", "", "Ca n't he ? I wo n't , I can not !"),
        ("He shouldn't've gone", "", "He should n't 've gone"),
        ("The dogs' bowl is Ann's.", "", "The dogs ' bowl is Ann 's ."),
        ('He said "go (now)."', "", "He said `` go -LRB- now -RRB- . ''"),
        ("He said “she’s ‘ill’”.", "", "He said `` she 's `` ill '' '' ."),
        ("See 'the dogs' bowl' now", "", "See `` the dogs ' bowl '' now"),
        ('He said "go (now)."', '" ( )', 'He said " go ( now ) . "'),
        ("Dr. J. Lee paid $1,200.50 at 3:30.", "", "Dr. J. Lee paid $ 1,200.50 at 3:30 ."),
        ("It rose 3.5% in the U.S.", "", "It rose 3.5 % in the U.S. ."),
        ("He is ill.", "ill. .", "He is ill ."),
        ("Wait—a well-known one…", "", "Wait -- a well-known one ..."),
        ("I don't, do I?", "don't", "I don't , do I ?"),
        ("L’homme dort aujourd’hui.", "l'", "L' homme dort aujourd'hui ."),
        ("वह सोता है?", "", "वह सोता है ?"),
        ("`` He does n't -LRB- yet -RRB- . ''", "", "`` He does n't -LRB- yet -RRB- . ''"),
        ("", "", ""),
    ],
)
def test_text_is_read_as_the_corpus_would_write_it_and_written_back(text, known, expected):
    typed = read_text(text, known.split())
    assert typed.words == tuple(expected.split())
    assert typed.write(typed.words) == text


@pytest.mark.parametrize(
    ("text", "output", "expected"),
    [
        ("She can’t go.", "Ca n't she go ?", "Can’t she go?"),
        ("She ca n't go .", "Ca n't she go ?", "Ca n't she go ?"),
        ("She goes .", "Does n't she go ?", "Does n't she go ?"),
        ("She can't go .", "Ca n't she go ?", "Can't she go ?"),
        ("She goes", "Does n't she go ?", "Doesn't she go?"),
        ("Can she not go?", "She can not go .", "She cannot go."),
        ("He said “no”.", "Did n't he say `` no '' ?", "Didn’t he say “no”?"),
        ("Go", "`` Go '' -LRB- now -RRB-", '"Go" (now)'),
        ("Is it 5 p.m.?", "It is 5 p.m. .", "It is 5 p.m."),
        ("It is 5 p.m.", "Is it 5 p.m. ?", "Is it 5 p.m.?"),
        ("Ann—a vet—left.", "Did Ann -- a vet -- leave ?", "Did Ann—a vet—leave?"),
    ],
)
def test_an_output_is_written_in_the_manner_of_the_input(text, output, expected):
    assert read_text(text, ()).write(output.split()) == expected


def test_accents_are_composed():
    assert read_text("cafe\u0301", ()).words == ("café",)


CHUNKS = st.builds(
    lambda word, frame, mark: frame.format(word) + mark,
    st.sampled_from(
        ["dog", "I", "can't", "Won’t", "cannot", "Bo's", "cats'", "$4.50", "9%", "x-ray", "1:05"]
    ),
    st.sampled_from(["{}", "{}", '"{}"', "“{}”", "({})", "[{}]"]),
    st.sampled_from(["", "", ",", ";", ".", "?", "..."]),
)


@settings(derandomize=True, deadline=None)
@given(st.lists(CHUNKS, max_size=8).map(" ".join))
def test_typed_and_tokenised_text_both_come_back_unchanged(text):
    typed = read_text(text, ())
    assert typed.write(typed.words) == text
    again = read_text(" ".join(typed.words), ())
    assert again.words == typed.words
    assert again.write(again.words) == " ".join(typed.words)


@settings(derandomize=True, deadline=None)
@given(st.text("aSné '’\"`.,-(5$\t") | st.text())
def test_no_character_of_any_text_is_lost(text):
    typed = read_text(text, ())
    written = typed.write(typed.words)
    assert "".join(written.split()) == "".join(unicodedata.normalize("NFC", text).split())


def test_reading_loads_no_slow_library():
    script = (
        "import sys; from dotgui.morphology import read_text; read_text('Hi, Bo.', ());"
        "sys.exit('nltk' in sys.modules or 'lemminflect' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_without_a_corpus_an_elided_word_is_set_apart_and_joined_again():
    typed = read_text("Il n’aime pas l’eau aujourd’hui.", ())
    assert " ".join(typed.words) == "Il n' aime pas l' eau aujourd'hui ."
    assert typed.write(typed.words) == "Il n’aime pas l’eau aujourd’hui."
