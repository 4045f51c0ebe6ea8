import pytest

from dotgui.formats import FORMATS
from tests.formats.fuzzing import SEEDS, fuzz


def test_every_reader_has_a_seed():
    readable = {name for name, entry in FORMATS.items() if entry.read or entry.trees or entry.links}
    assert readable <= SEEDS.keys()


@pytest.mark.parametrize("name", SEEDS)
def test_mangled_files_give_only_our_own_error(name, tmp_path):
    assert {"read", "refused"} == {fuzz(name, seed, tmp_path) for seed in range(100)}
