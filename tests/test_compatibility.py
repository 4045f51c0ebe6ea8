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
    "Candidate": "sentence pair log_probability share basis lower_bound explain confidence=",
    "Corpus": "pairs= source_name= target_name= settings= unpaired= attributes= pins= damaged=",
    "Derivation": "pair fragments log_probability",
    "FormatError": "file line cause further=",
    "Fragment": "source target source_nodes target_nodes log_probability pair_ids",
    "Link": "source target type= origin= confidence= attributes=",
    "Options": (
        "* plain= hide_traces= guess= smoothing= mark_aux= aux_tags= aux_words= binarise= "
        "marks= fold_labels= kept_labels= former_parents= estimator= background= without= "
        "source_language= target_language= encoder= parser= target_parser= paradigms= rules="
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
    "induce": (
        "sentence_pairs * known= background= alignment= selection= depth= seed= progress= "
        "notify= parse_english= encoder= parsers="
    ),
    "link": "corpus method= * train= dictionary= text= progress=",
    "load": "*files encoding= lone= links_from= sides= progress=",
    "load_treebank": "*paths encoding= progress=",
    "losses": "corpus *paths format= accepted_only=",
    "parse_pair": "source_text target_text pair_id=",
    "parse_tree": "text",
    "read_corpus": (
        "*files encoding= lone= links_from= sides= header= columns= sheet= uneven= childless= "
        "prefer_lone= progress="
    ),
    "read_sentence_pairs": "*paths encoding= header= columns=",
    "repair": "corpus index texts",
    "rewrite": "corpus rules * side= make_pairs= progress=",
    "save": "corpus *paths format= accepted_only=",
    "search": "corpus pattern * side= heads= progress=",
    "to_nltk": "tree",
    "train": "corpus * plain= options= background= progress=",
    "written_paths": "corpus *paths format= accepted_only=",
    "Corpus.with_pair": "index pair",
    "Options.from_settings": "settings",
    "Model.held_out_accuracy": "* reverse= progress=",
    "Model.is_trained": "reverse=",
    "Model.parse": "text * reverse= progress=",
    "Model.transform": "text * reverse= rank= n= quick= progress=",
    "Model.updated": "corpus progress=",
}
"""As in Python, but without commas, and with the values of defaults left out."""

MEMBERS = {
    "Basis": "EXEMPLARS GENERALISED GUESSED WRITTEN",
    "Origin": "AUTOMATIC IMPORTED USER",
    "Ranking": "SENTENCE TREE JOINT DERIVATION",
    "Status": "UNREVIEWED ACCEPTED FLAGGED EXCLUDED",
    "Tree": "nodes words pronounced sentence",
    "Options": "to_settings",
    "Candidate": "tree source_tree derivation derivations confidence",
}

MODEL = (
    "--plain --no-plain --background --without --hide-traces --no-hide-traces --guess --no-guess "
    "--smoothing --no-smoothing --mark-aux --no-mark-aux --aux-tags --aux-words --binarise "
    "--marks --no-marks --fold-labels --no-fold-labels --kept-labels --former-parents "
    "--no-former-parents --estimator --source-language --target-language --encoder --parser "
    "--target-parser --paradigms --rules"
)
READING_SENTENCES = (
    "--no-cache --encoding --skip-damaged --links-from --sides --header --no-header --columns "
    "--sheet"
)
READING = f"{READING_SENTENCES} --lone --alternating"
WRITING = "-o --output --to --overwrite"

FLAGS = {
    "transform": (
        "--reverse --trees --rank -n --json --jobs --input --dictionary "
        f"{MODEL} {READING} {WRITING}"
    ),
    "evaluate": (
        "--folds --test --reverse --trees --known-words --json --jobs --dictionary "
        f"{MODEL} {READING}"
    ),
    "link": f"--accepted-only --method --train --dictionary --text --encoder {READING} {WRITING}",
    "compare": f"--with --json {READING}",
    "convert": f"--accepted-only --heads --learn-heads {READING} {WRITING}",
    "draw": (
        "--pair --derivation -o --output --arrangement --fold --reverse --width --monochrome "
        "--no-editor-marks --side --subtree --attributes --no-edge-labels --no-secondary-edges "
        f"--editable {MODEL} {READING}"
    ),
    "induce": (
        "--accepted-only --alignment --selection --depth --seed --background --parser "
        "--target-parser --parse-english --no-parse-english --encoder --keep-tokens "
        f"{READING_SENTENCES} {WRITING}"
    ),
    "parse": (
        "--accepted-only --train --parser --encoder --afresh --rounds --rerank --encoding "
        f"--no-cache {WRITING}"
    ),
    "label": (
        f"--accepted-only --attribute --train --side --min-confidence --json {READING} {WRITING}"
    ),
    "realise": f"--input --json --text --rules {READING} {WRITING}",
    "search": (
        "--pattern --linked --like --side --heads --count-by --chart --json -o --output "
        f"--overwrite {READING}"
    ),
    "rewrite": f"--accepted-only --rules --side --heads --make-pairs --preview {READING} {WRITING}",
    "cache": "--clear",
}

PATHS = """
    cli:main cli.arguments:parse_arguments parsing.model:Model grammar.listing:learned_rules
    comparison:compare corpus.link_edits corpus.tree_edits corpus.token_edits
    corpus.dependency_edits corpus.pair_edits induction.abl:induce_trees
    induction.abl:learn_hypotheses induction.pairs:induce_corpus linking.propagation:propose
    linking.methods:METHODS linking:Material formats.registry:FORMATS gui.workbench:Workbench
    gui.window:FEATURES drawing.pair_layout:layout_pair drawing.marks:pair_marks
    linking:LinkerData encoders:request_encoder parsing.names:request_parser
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


def test_no_member_of_a_match_is_withdrawn():
    (match,) = dotgui.search([dotgui.parse_tree("(NP (DT the) (NN dog))")], "NP < NN=noun")
    assert (match.pair, match.side, match.node.label) == ("1", "source", "NP")
    assert match.nodes["noun"].form == match.value(key="noun.form") == "dog"
    assert match.brackets(name="noun") == "(NN dog)"


def test_the_window_keeps_its_flag():
    assert parse_arguments(["--no-cache"]).no_cache


@pytest.mark.parametrize("command", FLAGS)
def test_no_flag_is_withdrawn(command, capsys):
    with pytest.raises(SystemExit):
        parse_arguments([command, "--help"])
    entries = re.findall(r"^  (-\S*(?: \S+)*)", capsys.readouterr().out, re.MULTILINE)
    assert set(FLAGS[command].split()) <= set(" ".join(entries).replace(",", " ").split())


def test_the_native_format_of_the_registry_writes_text(tmp_path):
    from dotgui.formats.registry import FORMATS

    corpus, path = dotgui.load("sample:aux-fronting"), tmp_path / "own.dotgui"
    path.write_text(FORMATS["dotgui"].write(corpus, [path])[path], encoding="utf-8")
    assert dotgui.load(path) == corpus
