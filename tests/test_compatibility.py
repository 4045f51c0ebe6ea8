"""What scripts may rely on. Names, parameters and flags may be added, but none may go."""

import inspect
import pkgutil
import re
import subprocess
import sys

import pytest

import dotgui
from dotgui.cli.arguments import parse_arguments
from dotgui.parsing.model import Model

SIGNATURES = {
    "Candidate": "sentence pair log_probability share basis lower_bound explain",
    "Corpus": "pairs= source_name= target_name= settings= unpaired= attributes= pins= damaged=",
    "Derivation": "pair fragments log_probability",
    "FormatError": "file line cause further=",
    "Fragment": "source target source_nodes target_nodes log_probability pair_ids",
    "Link": "source target type= origin= confidence= attributes=",
    "Options": (
        "* plain= hide_traces= guess= smoothing= mark_aux= aux_tags= aux_words= binarise= "
        "marks= fold_labels= kept_labels= former_parents= estimator= background= without="
    ),
    "Pair": "id source target links= removed= weight= note= status= attributes=",
    "Phrase": "id label children edge= attributes=",
    "Result": "candidates= problem=",
    "Tree": "root order= dependency= id= secondary_edges= multiwords= comments= attributes=",
    "Word": "id label form lemma= edge= head= empty= attributes=",
    "corpus_from_nltk": "pairs",
    "evaluate": "corpus * folds= test= reverse= trees= known_words= options= jobs= progress=",
    "format_tree": "tree",
    "from_nltk": "tree",
    "induce": "sentence_pairs * known= background= alignment= selection= depth= seed= progress=",
    "link": "corpus method= * train= dictionary= text= progress=",
    "load": "*files encoding= lone= progress=",
    "load_treebank": "*paths encoding= progress=",
    "losses": "corpus *paths format= accepted_only=",
    "parse_pair": "source_text target_text pair_id=",
    "parse_tree": "text",
    "read_corpus": "*files encoding= lone= progress=",
    "read_sentence_pairs": "*paths encoding= header= columns=",
    "repair": "corpus index texts",
    "save": "corpus *paths format= accepted_only=",
    "to_nltk": "tree",
    "train": "corpus * plain= options= background= progress=",
    "written_paths": "corpus *paths format= accepted_only=",
    "Corpus.with_pair": "index pair",
    "Options.from_settings": "settings",
    "Model.transform": "text * reverse= rank= n= quick= progress=",
    "Model.updated": "corpus progress=",
}
"""As in Python, but without commas, and with the values of defaults left out."""

MEMBERS = {
    "Basis": "EXEMPLARS GENERALISED GUESSED",
    "Origin": "AUTOMATIC IMPORTED USER",
    "Ranking": "SENTENCE TREE JOINT DERIVATION",
    "Status": "UNREVIEWED ACCEPTED FLAGGED EXCLUDED",
    "Tree": "nodes words pronounced sentence",
    "Options": "to_settings",
    "Candidate": "tree source_tree derivation derivations",
}

FLAGS = {
    "transform": (
        "--reverse --trees --rank -n --json --jobs --plain --no-plain --background --without "
        "--hide-traces --no-hide-traces --guess --no-guess --smoothing --no-smoothing "
        "--mark-aux --no-mark-aux --aux-tags --aux-words --binarise --marks --no-marks "
        "--fold-labels --no-fold-labels --kept-labels --former-parents --no-former-parents "
        "--estimator --encoding --skip-damaged --lone --alternating"
    ),
    "evaluate": (
        "--folds --test --reverse --trees --known-words --json --jobs --plain --no-plain "
        "--background --without --hide-traces --no-hide-traces --guess --no-guess --smoothing "
        "--no-smoothing --mark-aux --no-mark-aux --aux-tags --aux-words --binarise --marks "
        "--no-marks --fold-labels --no-fold-labels --kept-labels --former-parents "
        "--no-former-parents --estimator --encoding --skip-damaged --lone --alternating"
    ),
    "link": (
        "-o --output --to --accepted-only --overwrite --method --train --dictionary --text "
        "--encoding --skip-damaged --lone --alternating"
    ),
    "compare": "--with --json --encoding --skip-damaged --lone --alternating",
    "convert": (
        "-o --output --to --accepted-only --overwrite --encoding --skip-damaged --lone "
        "--alternating"
    ),
    "draw": (
        "--pair --derivation -o --output --arrangement --fold --reverse --plain --no-plain "
        "--background --without --hide-traces --no-hide-traces --guess --no-guess --smoothing "
        "--no-smoothing --mark-aux --no-mark-aux --aux-tags --aux-words --binarise --marks "
        "--no-marks --fold-labels --no-fold-labels --kept-labels --former-parents "
        "--no-former-parents --estimator --encoding --skip-damaged --lone --alternating"
    ),
    "induce": (
        "-o --output --to --accepted-only --overwrite --alignment --selection --depth --seed "
        "--background --encoding --header --no-header --columns"
    ),
}

PATHS = """
    cli:main cli.arguments:parse_arguments parsing.model:Model grammar.listing:learned_rules
    comparison:compare corpus.link_edits corpus.tree_edits corpus.token_edits
    corpus.dependency_edits corpus.pair_edits induction.abl:induce_trees
    induction.abl:learn_hypotheses induction.pairs:induce_corpus linking.propagation:propose
    linking.methods:METHODS linking:Material formats.registry:FORMATS gui.workbench:Workbench
    gui.window:FEATURES drawing.pair_layout:layout_pair drawing.marks:pair_marks
"""


@pytest.mark.parametrize("path", PATHS.split())
def test_every_documented_path_imports(path):
    assert pkgutil.resolve_name(f"dotgui.{path}")


def test_importing_dotgui_loads_no_kernels():
    script = "import sys, dotgui; sys.exit('numba' in sys.modules)"
    assert subprocess.call([sys.executable, "-c", script]) == 0


def public(path):
    name, _, member = path.partition(".")
    owner = Model if name == "Model" else getattr(dotgui, name)
    return getattr(owner, member) if member else owner


def test_no_public_name_is_withdrawn():
    names = {
        name for name in (*SIGNATURES, *MEMBERS, "Cancelled", "Model", "NoParse") if "." not in name
    }
    assert names <= set(dotgui.__all__)


@pytest.mark.parametrize("name", SIGNATURES)
def test_every_call_that_was_valid_stays_valid(name):
    signature = inspect.signature(public(name))
    signature = signature.replace(
        parameters=[p for p in signature.parameters.values() if p.name != "self"]
    )
    promised = SIGNATURES[name].split()
    named = [word for word in promised if not word.startswith("*")]
    signature.bind(**{word.rstrip("="): None for word in named})
    signature.bind(**{word: None for word in named if not word.endswith("=")})

    positional = SIGNATURES[name].partition("*")[0].replace("=", "").split()
    assert list(signature.bind_partial(*positional).arguments) == positional
    if any(word.startswith("*") and word != "*" for word in promised):
        signature.bind_partial(*range(len(signature.parameters) + 1))


@pytest.mark.parametrize("name", MEMBERS)
def test_no_member_is_withdrawn(name):
    assert [member for member in MEMBERS[name].split() if not hasattr(public(name), member)] == []


@pytest.mark.parametrize("command", FLAGS)
def test_no_flag_is_withdrawn(command, capsys):
    with pytest.raises(SystemExit):
        parse_arguments([command, "--help"])
    entries = re.findall(r"^  (-\S*(?: \S+)*)", capsys.readouterr().out, re.MULTILINE)
    assert set(FLAGS[command].split()) <= set(" ".join(entries).replace(",", " ").split())
