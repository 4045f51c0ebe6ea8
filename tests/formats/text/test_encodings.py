import unicodedata
from pathlib import Path

import pytest

from dotgui.formats import FormatError, read_corpus
from dotgui.formats.text import files
from dotgui.formats.text.encodings import decode

TEXT = "(S (N café) (V “öffnet”))\n(S (N ten\u00a0past) (V a\u200bb))\n"
PATH = Path("a.mrg")


@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\n\ufeff").encode(),
        unicodedata.normalize("NFD", TEXT).encode(),
    ],
    ids=range(7),
)
def test_however_unicode_is_saved_the_text_is_the_same(data):
    assert decode(data, PATH)[0] == TEXT


def test_a_code_page_is_a_stated_guess_unless_it_is_declared():
    text, [note], guess = decode("(N “café”)".encode("cp1252"), PATH)
    assert (text, guess, guess in note) == ("(N “café”)", "Windows-1252", True)
    declared = '<?xml version="1.0" encoding="ISO-8859-2"?><a>łza</a>'
    assert decode(declared.encode("iso-8859-2"), PATH) == (declared, (), "")


def test_a_reading_has_the_guessed_encoding_whatever_its_files_are_called(tmp_path):
    path = tmp_path / "read as Latin-9, which is a guess.mrg"
    path.write_bytes("(N café)".encode())
    assert read_corpus(path).guess == ""
    path.write_bytes("(N café)".encode("cp1252"))
    assert read_corpus(path).guess == "Windows-1252"


def test_a_chosen_encoding_does_not_garble_a_unicode_file():
    assert decode(TEXT.encode(), PATH, "latin-1")[0] == TEXT


@pytest.mark.parametrize("name", ["klingon", "base64"])
def test_an_unknown_encoding_is_named(name):
    with pytest.raises(FormatError, match=name):
        decode(b"a", PATH, name)


def test_an_oversized_file_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 4)
    (tmp_path / "a").write_text("(A abc)")
    with pytest.raises(FormatError, match="larger than"):
        files.read_text(tmp_path / "a")


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", "Il est très âgé, mais ça va."),
        ("cp1250", "Żółw mówi, że będzie późno."),
        ("iso-8859-2", "Příští týden už nebude sněžit."),
        ("cp1254", "Çocuk dışarıda değil."),
        ("mac-roman", "Die Vögel müssen über die Straße."),
        ("cp1251", "Мы читаем газету."),
        ("koi8-r", "Мы читаем газету."),
        ("cp1253", "Η γάτα κοιμάται στο σπίτι."),
        ("cp1255", "החתול ישן בבית היום"),
        ("cp1256", "القطة نائمة في البيت"),
        ("gbk", "我们今天在家里看书。"),
        ("big5", "我們今天在家裡看書。"),
        ("euc-jp", "猫は家で寝ています。"),
        ("euc-kr", "고양이가 집에서 잔다."),
    ],
)
def test_one_sentence_is_enough_to_guess_a_code_page(encoding, text):
    assert decode(f"(S {text})".encode(encoding), PATH).text == f"(S {text})"


def test_a_doubtful_encoding_is_asked_for_with_the_readings():
    with pytest.raises(FormatError, match=r"(?s)in doubt.*as .*as "):
        decode("(N 鸟)".encode("gbk"), PATH)
