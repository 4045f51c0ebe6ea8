import pytest

from dotgui.formats import FormatError
from dotgui.formats.tables.unimorph import read_paradigms
from dotgui.morphology.language import detect_language, morphology_of


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("Priya met Zoltan at the station", "en"),
        ("le chat dort dans la cuisine et il est content", "fr"),
        ("der Hund hat die Katze nicht gesehen", "de"),
        ("de man is niet in het huis", "nl"),
        ("mtoto anasoma kitabu kizuri", "und"),
        ("", "und"),
    ],
)
def test_a_language_is_detected(text, code):
    assert detect_language(text.split()) == code


def test_only_english_has_english_forms():
    assert morphology_of("en-GB").other_forms("prix", "NN")
    assert not morphology_of("fr").other_forms("prix", "NN")


def test_a_bad_line_of_a_paradigm_table_is_named(tmp_path):
    (tmp_path / "t").write_text("go\twent\tV;PST\n\ngo gone\n")
    with pytest.raises(FormatError) as raised:
        read_paradigms(tmp_path / "t")
    assert raised.value.line == 3
