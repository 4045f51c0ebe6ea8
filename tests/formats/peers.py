"""What other tools make of our files."""

from functools import cache
from unittest.mock import patch

from nltk.corpus.reader import BracketParseCorpusReader
from treetools import treeinput, trees
from udtools import Validator
from udtools.incident import Error


@cache
def _validator():
    return Validator(lang="ud", level=2, output=None)


def ud_errors(path):
    """What the UD validator finds at level 2."""
    state = _validator().validate_files([str(path)])
    return [str(incident) for incident in state.error_tracker if isinstance(incident, Error)]


def by_nltk(path):
    """Each sentence's words with their tags. NLTK reads only from the folders on its data path."""
    with patch("nltk.data.path", [str(path.parent)]):
        reader = BracketParseCorpusReader(str(path.parent), [path.name])
        return [tree.pos() for tree in reader.parsed_sents()]


def by_treetools(path, format):
    read = getattr(treeinput, format)(str(path), "utf-8", quiet=True)
    return [[(t.data["word"], t.data["label"]) for t in trees.terminals(tree)] for tree in read]
