import os
import sys
from dataclasses import replace

import pytest

from dotgui import FormatError
from dotgui.corpus.rebuilding import reprojected
from dotgui.formats.conll.conllu import write_trees
from dotgui.morphology.base import NO_MORPHOLOGY
from dotgui.parsing.choice import make_parser
from dotgui.parsing.dependencies.parser import DependencyParser
from dotgui.parsing.external.tools import external_parser
from dotgui.parsing.given import head_positions, unparsed
from dotgui.parsing.names import request_parser
from dotgui.progress import silent
from tests.parsing.treebanks import treebank

SENTENCE = unparsed(["the", "dog", "sees", "cats", "."])


@pytest.fixture(autouse=True)
def no_lasting_agreement(monkeypatch):
    monkeypatch.setattr(os, "environ", os.environ.copy())


def udpipe_model(folder):
    udpipe = pytest.importorskip("ufal.udpipe")
    reader, sentences = udpipe.InputFormat.newConlluInputFormat(), udpipe.Sentences()
    reader.setText(write_trees(treebank(40)))
    while reader.nextSentence(sentence := udpipe.Sentence()):
        sentences.append(sentence)
    options = "none", "iterations=3", "iterations=20;hidden_layer=30;structured_interval=0"
    model = udpipe.Trainer.train("morphodita_parsito", sentences, udpipe.Sentences(), *options)
    (folder / "tiny.udpipe").write_bytes(model)
    return f"udpipe:{folder / 'tiny.udpipe'}"


def spacy_model(folder):
    spacy = pytest.importorskip("spacy")
    spacy.util.fix_random_seed(0)
    pipeline, examples = spacy.blank("xx"), []
    small = {"tok2vec": {"width": 32, "depth": 1, "embed_size": 200}}
    pipeline.add_pipe("parser", config={"min_action_freq": 1, "model": small})
    pipeline.add_pipe("tagger", config={"model": small})
    for tree in treebank(16):
        right = {
            "tags": [word.label for word in tree.words],
            "heads": [(word.head or word.id) - 1 for word in tree.words],
            "deps": [word.edge.replace("root", "ROOT") for word in tree.words],
        }
        doc = spacy.tokens.Doc(pipeline.vocab, [word.form for word in tree.words])
        examples.append(spacy.training.Example.from_dict(doc, right))
    optimiser = pipeline.initialize(lambda: examples)
    optimiser.learn_rate = 0.01
    for _ in range(25):
        pipeline.update(examples, sgd=optimiser)
    pipeline.to_disk(folder / "tiny")
    return f"spacy:{folder / 'tiny'}"


@pytest.fixture(scope="module", params=[udpipe_model, spacy_model])
def name(request, tmp_path_factory):
    return request.param(tmp_path_factory.mktemp("model"))


def parser_of(name):
    return make_parser(name, treebank(3), (), NO_MORPHOLOGY, silent)


def test_a_model_runs_only_once_the_user_has_asked_for_it(name):
    assert isinstance(parser_of(name), DependencyParser)
    tree = parser_of(request_parser(name)).parse(SENTENCE, 1, silent)[0].tree
    assert head_positions(tree) == [0, 2, 3, 0, 3, 3]
    assert [(word.label, word.edge) for word in tree.words[:2]] == [
        ("DET", "det"),
        ("NOUN", "nsubj"),
    ]


def test_what_is_given_stands_even_against_the_tools_tree(name):
    words = list(SENTENCE.words)
    words[2] = replace(words[2], lemma="SEE", head=2, edge="mine", attributes=())
    tree = external_parser(name).parse(reprojected(SENTENCE, words), 1, silent)[0].tree
    assert (tree.words[2].lemma, tree.words[2].edge) == ("SEE", "mine")
    assert head_positions(tree)[2:4] == [0, 2]


@pytest.mark.parametrize(("extra", "module"), [("udpipe", "ufal.udpipe"), ("spacy", "spacy")])
def test_a_bad_model_is_named_and_a_missing_extra_gives_its_command(
    extra, module, tmp_path, monkeypatch
):
    (path := tmp_path / "model").write_text("no model")
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, module, None)
        with pytest.raises(FormatError, match=f"pip install {module}"):
            external_parser(f"{extra}:{path}")
    pytest.importorskip(module)
    with pytest.raises(FormatError, match="model"):
        external_parser(f"{extra}:{path}")
