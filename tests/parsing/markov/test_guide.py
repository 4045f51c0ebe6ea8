import numpy as np
import pytest

from dotgui import Tree, load
from dotgui.formats.penn.brackets import format_tree, parse_tree
from dotgui.morphology.base import NO_MORPHOLOGY
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.parsing.markov import background, guide, span_network
from dotgui.parsing.markov.english import background_parser, english_trees
from dotgui.parsing.markov.english_guide import shipped_guide, trained_guide
from dotgui.parsing.markov.english_treebank import english_parts, is_penn
from dotgui.parsing.markov.guide import Bracketing
from dotgui.parsing.markov.parser import Advice, MarkovParser
from dotgui.parsing.markov.span_scores import span_scores
from dotgui.parsing.markov.training import ParserTrainer
from dotgui.progress import silent


def parsed(parser, text):
    return format_tree(Tree(parser.parse(text.split(), 1, silent)[0][0].root))


def test_the_networks_slopes_agree_with_finite_differences():
    random = np.random.default_rng(0)
    layers = span_network.initial_layers(5, 3)
    layers.embeddings[:9] = random.normal(size=(9, layers.embeddings.shape[1]))
    words = np.arange(1, 9, dtype=np.int32).reshape(4, 2), random.normal(size=(4, 5))
    batch = guide._Rows(*words, np.array([0, 3, 4])).batch(np.arange(2))
    own = span_network.forward(layers, batch, 0.2, 1)
    scores, loss = own.log_odds, random.normal(size=own.log_odds.shape).astype(np.float32)
    slopes = list(span_network.backward(layers, batch, own, np.arange(len(loss)), loss))
    by_row, slopes[0] = slopes[0], np.zeros_like(layers.embeddings)
    for features, slope in zip(batch.features, by_row, strict=True):
        slopes[0][features[features >= 0]] += slope

    for layer, slope in zip(layers, slopes, strict=True):
        step = 1e-3 * slope / np.linalg.norm(slope)
        layer += step
        higher = span_network.forward(layers, batch, 0.2, 1).log_odds
        layer -= step
        assert ((higher - scores) * loss).sum() == pytest.approx((slope * step).sum(), rel=0.05)


def test_span_scores_count_once_a_phrase_as_in_scoring_each_parse():
    trees = [parse_tree(t) for t in ("(S (A (n x) (n y)) (v y))", "(S (n x) (B (A (n y)) (v x)))")]
    words = ["x", "y", "x"]
    odds = np.random.default_rng(1).normal(size=(6, guide.LABEL_COLUMNS)).astype(np.float32)
    labels = {"S": 1, "A": 2, "B": 3}
    grammar, lexicon = ParserTrainer(trees, (), NO_MORPHOLOGY, silent).learn([0, 1])
    posteriors = lexicon.guide.read(words)[0]
    lexicon.guide.columns, lexicon.guide.read = labels, lambda _: (posteriors, odds)
    everything_open = frozenset((parent, child) for parent in labels for child in labels)
    parser = MarkovParser(grammar, lexicon, everything_open)
    parses, _ = parser.parse(words, 50, silent)

    def score(tree):
        places = tuple(lexicon.guide.places(Bracketing.of(tree).phrases, 3))
        return parser.log_probability(tree) + span_scores(odds, 3, False)[:, 1:][places].sum()

    gaps = [p.log_share - score(Tree(p.root)) for p in parses if len(p.root.children) > 1]
    assert len(gaps) > 3
    assert gaps == pytest.approx([gaps[0]] * len(gaps), abs=1e-3)


def test_huge_scores_on_unary_cycles_leave_the_parse_finite():
    phrases = [(0, end, label) for end in (1, 2) for label in ("NP", "S", "VP", "SBAR")]
    root = background_parser((), silent).best(["Dogs", "bark"], Advice({}, phrases, 50.0))
    assert len(Tree(root).nodes) < 15


@pytest.mark.parametrize(
    "text", ["The bank loans worried the board .", "the bank loans worried the board"]
)
def test_english_is_parsed_out_of_the_box_with_or_without_capitals_and_stops(text):
    assert parsed(background_parser((), silent), text).startswith(
        "(S (NP (DT the) (NN bank) (NNS loans)) (VP (VBD worried) (NP (DT the) (NN board)))"
    )


def test_a_tiny_english_corpus_has_the_shipped_trees_behind_it_and_other_labels_do_not():
    def parse(tree):
        trainer = ParserTrainer([parse_tree(tree)], (), ENGLISH, silent)
        return parsed(trainer.parser([0]), "the cat sleeps in the garden")

    assert "(PP (IN in)" in parse("(S (NP (DT the) (NN dog)) (VP (VBZ barks)))")
    assert "IN" not in parse("(S (Subj (Det the) (Noun dog)) (Pred (Verb barks)))")


def test_a_sample_is_no_background_for_a_part_of_itself():
    sample = load("sample:passive")
    sentences = {tree.sentence for pair in sample for tree in (pair.source, pair.target)}
    assert len(sentences & {tree.sentence for tree in english_trees()}) >= len(sample)
    apart = english_trees(pair.target for pair in sample.pairs[:20])
    assert len(sentences & {tree.sentence for tree in apart}) < 3


def test_the_shipped_guide_reads_as_one_that_is_trained_now():
    shipped, trained = shipped_guide(), trained_guide()
    assert shipped, "make it anew: python -m dotgui.parsing.markov.english_guide"
    tags, phrases = [], []
    for pair in load("sample:passive").pairs[::4]:
        forms = [word.form for word in pair.target.words]
        (old_tags, old_odds), (new_tags, new_odds) = shipped.read(forms), trained.read(forms)
        tags += list(old_tags.argmax(axis=1) == new_tags.argmax(axis=1))
        phrases += list(((old_odds > 0) & (new_odds > 0))[(old_odds > 0) | (new_odds > 0)])
    # Processors round differently, and training makes more of that.
    assert np.mean(tags) > 0.98 and np.mean(phrases) > 0.85


def test_gates_leave_the_parses_as_they_are(monkeypatch):
    parser = background_parser((), silent)
    sentences = [[word.form for word in tree.words] for tree in english_trees()[::300]]

    def without_gates(*given):
        scores = span_scores(*given)
        scores[:, 1 + 2 * guide.LABEL_COLUMNS :] = 0
        return scores

    gated = [Tree(parser.best(forms)) for forms in sentences]
    monkeypatch.setattr("dotgui.parsing.markov.parser.span_scores", without_gates)
    assert [Tree(parser.best(forms)) for forms in sentences] == gated


def test_the_treebank_has_penn_labels_and_no_sentence_twice():
    treebank, _ = english_parts(())
    assert all(is_penn([tree]) for tree in treebank)
    assert len({tree.sentence for tree in treebank}) == len(treebank)


def test_a_saved_guide_reads_as_the_trained_one_and_a_damaged_one_is_replaced(
    monkeypatch, own_cache
):
    monkeypatch.setattr(guide, "_LEAST_WORDS", 0)

    def read():
        stages = set()
        known = background.Background(english_trees()[:10], NO_MORPHOLOGY, None, None, silent)
        own = known.guide(lambda stage, *_: stages.add(stage))
        return "Training the parser" in stages, own.read(["Sales", "rose"])[1].tolist()

    trained, odds = read()
    assert trained and read() == (False, odds)
    (file,) = own_cache.glob("*.npz")
    file.write_bytes(file.read_bytes()[:1000])
    assert read() == (True, odds)
