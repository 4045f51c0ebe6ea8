import subprocess
import sys

import numpy as np
import pytest

import dotgui
from dotgui.cli import main
from dotgui.corpus import Corpus, Pair
from dotgui.corpus.sentences import flat_tree
from dotgui.encoders import EncoderError, agree, errors, load_encoder, request_encoder
from dotgui.encoders.cache import VectorCache
from dotgui.encoders.consent import named_encoder, with_encoder
from dotgui.encoders.encoder import Encoder
from dotgui.encoders.files import download_megabytes, local_folder
from dotgui.formats.alignments.positions import placed_links
from dotgui.linking import link_corpus
from dotgui.morphology.base import NO_MORPHOLOGY
from dotgui.parsing.markov import guide
from dotgui.parsing.markov.english import english_trees
from dotgui.parsing.markov.training import ParserTrainer
from dotgui.parsing.tagging.tagger import Tagger
from dotgui.progress import Cancelled, silent
from tests.encoders.small import SMALL

SYNONYMS = Corpus(
    (Pair("1", flat_tree(["doctors", "buy", "cars"]), flat_tree(["automobiles", "physicians"])),)
)


@pytest.fixture(autouse=True)
def own_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("DOTGUI_CACHE", str(tmp_path / "cache"))


def word_links(corpus):
    return {(i, j) for i, j, _ in placed_links(corpus[0])}


def test_each_word_gets_a_vector_however_long_or_odd_the_sentence(small):
    sentences = [["unbelievably", "\u200b", "\ud800", "x" * 500], [], ["cat"] * 700]
    vectors = small.encode(sentences)
    assert [len(own) for own in vectors] == [4, 0, 700]
    assert all(own.shape[1] == 384 and np.isfinite(own).all() for own in vectors)


def test_cached_vectors_need_no_network(small):
    sentence = ["the", "cat", "sleeps"]
    (first,) = small.encode([sentence])
    fresh = Encoder(SMALL, local_folder(SMALL))
    assert np.array_equal(fresh.encode([sentence])[0], first)
    assert "_network" not in vars(fresh)


def test_a_damaged_cache_is_merely_empty(tmp_path):
    (tmp_path / "cache").mkdir()
    (tmp_path / "cache" / "vectors.sqlite").write_text("not a database " * 100)
    cache = VectorCache("any")
    cache.write({("a",): np.ones((1, 2))})
    assert cache.read([("a",)]) == {}


def test_nothing_runs_until_the_user_agrees(unagreed):
    with pytest.raises(EncoderError, match="only when you ask"):
        load_encoder(SMALL)


def test_a_corpus_that_names_an_encoder_is_linked_without_importing_it(unagreed, tmp_path):
    dotgui.save(with_encoder(SYNONYMS, SMALL), tmp_path / "named.dotgui")
    program = """import sys; from dotgui.cli import main
main(["link", sys.argv[1] + "/named.dotgui", "-o", sys.argv[1] + "/linked.dotgui"])
print({"torch", "transformers", "huggingface_hub"} & set(sys.modules))"""
    ran = subprocess.run([sys.executable, "-c", program, tmp_path], capture_output=True, text=True)
    assert ran.stdout.strip() == "set()"
    assert "--encoder" in ran.stderr


def test_a_missing_extra_gives_the_command_that_installs_it(monkeypatch):
    monkeypatch.setattr(errors, "find_spec", lambda _: None)
    with pytest.raises(EncoderError, match=r'pip install "\.\[neural\]"'):
        request_encoder(SMALL)


def test_only_safetensors_are_read(neural, tmp_path):
    (tmp_path / "pytorch_model.bin").write_bytes(b"")
    with pytest.raises(EncoderError, match="no other weights"):
        request_encoder(str(tmp_path))


def test_a_folder_with_code_of_its_own_is_refused(neural, tmp_path):
    (tmp_path / "model.safetensors").write_bytes(b"")
    (tmp_path / "config.json").write_text('{"auto_map": {"AutoConfig": "own.Config"}}')
    (tmp_path / "own.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    with pytest.raises(EncoderError, match="cannot be loaded"):
        request_encoder(str(tmp_path)).encode([["a"]])
    assert not (tmp_path / "ran").exists()


def test_a_download_has_a_size_and_can_be_cancelled(empty_hub_cache):
    def cancel(activity, done, total):
        assert total == download_megabytes(SMALL) == 92
        if done > 5:
            raise Cancelled

    with pytest.raises(Cancelled):
        request_encoder(SMALL, cancel)
    agree(SMALL)
    with pytest.raises(EncoderError, match="not been downloaded"):
        load_encoder(SMALL)


def test_the_encoder_links_words_that_no_text_shows_to_be_alike(small):
    assert word_links(link_corpus(SYNONYMS, "lexical", encoder=SMALL)) >= {(0, 1), (2, 0)}
    assert not word_links(link_corpus(SYNONYMS, "lexical")) >= {(0, 1), (2, 0)}


def test_the_link_command_uses_the_encoder_and_saves_its_name(neural, tmp_path):
    given, made = tmp_path / "given.dotgui", tmp_path / "made.dotgui"
    dotgui.save(SYNONYMS, given)
    assert main(["link", str(given), "-o", str(made), "--encoder", SMALL]) == 0
    assert named_encoder(dotgui.load(made)) == SMALL
    assert (0, 1) in word_links(dotgui.load(made))


def test_the_tagger_knows_new_words_by_their_vectors(small):
    words = {"ANIMAL": "dog cat horse sheep wolf lion", "COLOUR": "red blue green yellow pink"}
    tagged = [([word], [tag]) for tag, some in words.items() for word in some.split()]
    tagger = Tagger(*zip(*tagged, strict=True), encoder=small)
    assert [tagger.tag([word])[0] for word in ("tiger", "purple")] == ["ANIMAL", "COLOUR"]


def test_the_phrase_parser_trains_and_parses_with_vectors(small, monkeypatch):
    monkeypatch.setattr(guide, "_LEAST_WORDS", 0)
    trees = english_trees()[-60:]
    parser = ParserTrainer(trees, (), NO_MORPHOLOGY, silent, SMALL).parser(range(60))
    root = parser.best(["Which", "novel", "did", "the", "baker", "sell", "?"])
    assert [child.label for child in root.children] == ["WHNP", "SQ", "."]
