from dotgui.corpus import Corpus
from dotgui.formats import load, save
from dotgui.formats.brackets import parse_pair
from dotgui.formats.swapping import swapped


def test_a_swapped_alignment_is_exported_with_each_side_under_its_own_language(tmp_path):
    pair = parse_pair("(S@1 (N@2 John) (V sleeps))", "(S@1 (N@2 Jean) (V dort))", "1")
    save(Corpus((pair,), "en", "fr"), tmp_path / "a.xml")
    original = load(tmp_path / "a.xml")
    save(swapped(original), tmp_path / "b.xml")
    again = load(tmp_path / "b.xml")
    assert (again.source_name, again[0].source.sentence) == ("fr", "Jean dort")
    assert swapped(swapped(original)) == original
