import pytest

from dotgui.corpus import Side
from dotgui.drawing.pair_layout import Place
from dotgui.review.aligning import letter_codes


@pytest.mark.parametrize("length", [1, 26, 27, 60, 300])
def test_every_word_has_a_code_that_starts_no_other_and_the_likely_one_a_letter(length):
    words = [Place(Side.TARGET, number) for number in range(length)]
    for likely in (words[0], words[length // 2], words[-1]):
        codes = letter_codes(words, likely)
        assert len(set(codes.values())) == length and len(codes[likely]) == 1
        assert not {code[0] for code in codes.values() if code[1:]} & set(codes.values())
