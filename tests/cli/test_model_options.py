from argparse import ArgumentParser
from dataclasses import replace

import dotgui
from dotgui import Corpus, Options
from dotgui.cli.model_options import add_model_options, chosen_options

SAVED = Options(smoothing=True, binarise="left", kept_labels=("S",), background=("a.mrg",))


def chosen(line):
    parser = ArgumentParser()
    add_model_options(parser)
    return chosen_options(parser.parse_args(line.split()), Corpus(settings=SAVED.to_settings()))


def test_flags_override_the_saved_options():
    assert chosen("") == SAVED
    assert chosen("--no-smoothing --without ranker --background") == replace(
        SAVED, smoothing=False, without=("ranker",), background=()
    )


def test_plain_leaves_out_the_saved_options_but_for_their_label_sets():
    assert chosen("--plain") == Options(plain=True, kept_labels=("S",))
    assert chosen("--plain --binarise right").binarise == "right"


def test_a_bad_saved_option_is_bad_input_until_a_flag_replaces_it(command):
    corpus = replace(dotgui.load("sample:aux-fronting"), settings={"plain": True, "binarise": 3})
    dotgui.save(corpus, "pairs.dotgui")
    code, _, warnings = command("transform pairs.dotgui", "Mary is happy")
    assert code == 2 and "binarise" in warnings
    code, output, _ = command("transform pairs.dotgui --binarise right", "Mary is happy")
    assert (code, output) == (0, "is Mary happy\n")


def test_a_missing_background_treebank_is_named(command):
    code, _, warnings = command("transform sample:aux-fronting --background gone.mrg", "Mary")
    assert code == 2 and "gone.mrg" in warnings


def test_plain_guesses_only_with_its_flag(command):
    assert command("transform sample:aux-fronting --plain", "Zoe is happy")[0] != 0
    code, output, _ = command("transform sample:aux-fronting --plain --guess", "Zoe is happy")
    assert (code, output) == (0, "is Zoe happy\n")
