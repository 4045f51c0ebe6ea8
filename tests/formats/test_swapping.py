from dotgui.corpus import Corpus
from dotgui.formats import load, save
from dotgui.formats.penn.brackets import parse_pair
from dotgui.formats.swapping import swapped


def test_a_swapped_alignment_is_exported_with_each_side_under_its_own_language(tmp_path):
    pair = parse_pair("(S@1 (N@2 John) (V sleeps))", "(S@1 (N@2 Jean) (V dort))", "1")
    save(Corpus((pair,), "en", "fr"), tmp_path / "a.xml")
    original = load(tmp_path / "a.xml")
    save(swapped(original), tmp_path / "b.xml")
    again = load(tmp_path / "b.xml")
    assert (again.source_name, again[0].source.sentence) == ("fr", "Jean dort")
    assert swapped(swapped(original)) == original


def test_a_link_with_one_end_changes_sides_too(tmp_path):
    trees, links, dublin = (tmp_path / name for name in ("a.mrg", "a.naacl", "a.dublin"))
    trees.write_text("(S (N rain) (V falls))")
    links.write_text("1 2 0 P\n")
    save(swapped(load(trees, trees, links)), links)
    assert links.read_text() == "0001 0 2 P\n"
    dublin.write_text("(S-1 (V-2 Sit))\n(S-1 (V-2 Zit))\n1 1 2 \n")
    save(swapped(load(dublin)), dublin)
    assert dublin.read_text().splitlines()[2] == "1 1  2"
