"""Each thing that is kept gives the same results from the cache as when it was just learned."""

from dataclasses import replace

import pytest

import dotgui
from dotgui import Corpus, Options
from dotgui.corpus.link_edits import remove_link
from dotgui.generation.generator import Generator
from dotgui.generation.inputs import input_path
from dotgui.parsing.dependencies.bilingual import BilingualParser
from dotgui.parsing.given import reopened
from tests.bilingual import animals
from tests.dependency_pairs import scheme_corpus
from tests.parsing.treebanks import translations


def first(name, size):
    corpus = dotgui.load(f"sample:{name}")
    return replace(corpus, pairs=corpus.pairs[:size])


def candidates(model, given, progress):
    found = model.transform(given, progress=progress)
    assert found
    return [(c.pair, c.log_probability, c.share, c.confidence, c.derivations) for c in found]


def transfer(progress):
    corpus = first("spanish-plurals", 12)
    model = dotgui.train(corpus, progress=progress)
    unseen = dotgui.load("sample:spanish-plurals")[20].source
    return [candidates(model, given, progress) for given in (unseen.sentence, unseen)]


def scheme(progress):
    corpus = scheme_corpus(7)
    model = dotgui.train(replace(corpus, pairs=corpus.pairs[1:]), progress=progress)
    return candidates(model, corpus[0].source, progress)


def linker(progress):
    gold = animals(words=True, phrases=True)
    return dotgui.link(animals(), "learned", train=gold, progress=progress)


def parser(progress):
    *pairs, pair = translations(8)
    pair = replace(pair, source=reopened(pair.source), target=reopened(pair.target), links=())
    return BilingualParser(pairs, progress=progress).parse(pair, progress=progress)


def realiser(progress):
    inputs = dotgui.load_treebank(input_path("sample:english-deep"))
    generator = Generator(first("english-deep", 20), inputs, progress=progress)
    return [answer.record() for answer in generator.realise()]


@pytest.mark.parametrize("job", [transfer, scheme, linker, parser, realiser])
def test_a_second_run_learns_nothing_and_gives_the_same(own_cache, job):
    runs = []
    for _ in range(2):
        activities = set()
        runs.append((job(lambda activity, *_, seen=activities: seen.add(activity)), activities))
    learning = [{a for a in run[1] if a.startswith(("Learning", "Training"))} for run in runs]
    assert runs[0][0] == runs[1][0]
    assert learning[0] and not learning[1]


def test_a_kept_model_follows_an_edit_as_a_fresh_one_does(own_cache):
    answers = []
    for _ in range(2):
        corpus = dotgui.link(first("spanish-plurals", 12))
        model, text = dotgui.train(corpus), "El lobo negro canta."
        model.transform(text)
        edited = corpus.with_pair(0, remove_link(corpus[0], *corpus[0].links[-1].ends))
        found = model.updated(edited).transform(text, quick=True)
        answers.append([(c.sentence, c.confidence) for c in found])
    assert answers[0] == answers[1]


def test_other_pairs_options_or_tables_are_learned_anew(own_cache, tmp_path):
    corpus, table = first("spanish-plurals", 5), tmp_path / "spa"
    options = Options(paradigms=(str(table),))

    def models_after(corpus, options, entries="gato\tgatos\tN;PL\n"):
        table.write_text(entries)
        dotgui.train(corpus, options=options).transform("El gato canta.")
        return len(list(own_cache.glob("model-*")))

    weighted = Corpus((replace(corpus[0], weight=2.0), *corpus.pairs[1:]))
    assert [models_after(corpus, options), models_after(corpus, options)] == [1, 1]
    assert models_after(weighted, options) == 2
    assert models_after(corpus, replace(options, without=("ranker",))) == 3
    assert models_after(corpus, options, "gato\tgatas\tN;PL\n") == 4
