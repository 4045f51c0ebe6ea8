"""The header of a treebank, which its first tree carries."""

from dataclasses import replace

import pytest

from dotgui.corpus import Status
from dotgui.corpus.pair_edits import delete_pair, duplicate_pair
from dotgui.formats import load, losses, read_corpus, save
from tests.formats.line_samples import EXPORT
from tests.formats.xml_samples import treebank

TIGER = treebank("rain", "snow").replace("<body>", "<head><meta>orchard.txt</meta></head><body>")
BANKS = {"export": EXPORT, "tiger": TIGER}

pytestmark = pytest.mark.parametrize("name", BANKS)


def headers_written(corpus, name, folder, **options):
    paths = folder / "source", folder / "target"
    save(corpus, *paths, format=name, **options)
    assert load(*paths).pairs
    return [path.read_text(encoding="utf-8").count("orchard.txt") for path in paths]


@pytest.fixture
def bank(name, tmp_path):
    (tmp_path / "bank").write_text(BANKS[name], encoding="utf-8")
    return tmp_path / "bank"


def test_the_header_outlasts_the_first_pair(name, bank, tmp_path):
    corpus = load(bank, bank)
    assert headers_written(delete_pair(corpus, 0), name, tmp_path) == [1, 1]
    corpus = corpus.with_pair(1, replace(corpus[1], status=Status.ACCEPTED))
    assert headers_written(corpus, name, tmp_path, accepted_only=True) == [1, 1]


def test_a_copy_of_the_first_pair_does_not_repeat_the_header(name, bank, tmp_path):
    assert headers_written(duplicate_pair(load(bank, bank), 0), name, tmp_path) == [1, 1]


@pytest.mark.parametrize("accepted_only", [False, True])
def test_a_header_that_went_with_a_damaged_pair_is_named_as_left_out(name, bank, accepted_only):
    bad = bank.with_name("bad")
    text = BANKS[name].replace("OA\t500", "OA\t555").replace('idref="s1_1"', 'idref="s1_5"')
    bad.write_text(text, encoding="utf-8")
    corpus = read_corpus(bank, bad).corpus
    assert "header" in losses(corpus, format=name, accepted_only=accepted_only)[-1]
    assert losses(corpus, format="dotgui") == []
