import pytest

from dotgui.formats import FormatError, load_treebank


def test_files_and_folders_are_read_in_order(tmp_path):
    (tmp_path / "bank" / "00").mkdir(parents=True)
    (tmp_path / "bank" / "README").write_text("Not a tree.")
    (tmp_path / "bank" / "00" / "a.mrg").write_text("( (S (N a)) )\n(S (N b))")
    (tmp_path / "more.txt").write_text("(S (N c))")
    trees = load_treebank(tmp_path / "bank", tmp_path / "more.txt")
    assert [tree.sentence for tree in trees] == ["a", "b", "c"]


def test_hidden_folders_are_passed_over_and_capitals_sort_first_on_any_system(tmp_path):
    bank = tmp_path / ".data"
    (bank / ".backup").mkdir(parents=True)
    for name in ("a", "B", ".backup/a", "._a"):
        (bank / f"{name}.mrg").write_text(f"(N {name})")
    assert [tree.sentence for tree in load_treebank(bank)] == ["B", "a"]


@pytest.mark.parametrize("name", ["missing.mrg", "empty", "prose.mrg", "x" * 5000], ids=len)
def test_a_path_without_trees_is_named(tmp_path, name):
    (tmp_path / "empty").mkdir()
    (tmp_path / "prose.mrg").write_text("Not a tree.")
    with pytest.raises(FormatError) as failure:
        load_treebank(tmp_path / name)
    assert failure.value.file == str(tmp_path / name)
