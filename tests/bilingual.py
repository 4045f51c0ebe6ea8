"""A few English and French pairs that share no word."""

from dotgui.corpus import Corpus
from dotgui.formats.penn.brackets import parse_pair

_NOUNS = {"cat": "chat", "dog": "chien", "bird": "oiseau"}
_VERBS = {"sleeps": "dort", "eats": "mange", "runs": "court"}


def animals(words=False, phrases=False):
    """Nine pairs, with their links between `words`, between `phrases`, or neither."""
    d, n, v = ("@1", "@2", "@3") if words else ("",) * 3
    s, np, vp = ("@4", "@5", "@6") if phrases else ("",) * 3
    shape = f"(S{s} (NP{np} (D{d} {{}}) (N{n} {{}})) (VP{vp} (V{v} {{}})))".format
    return Corpus(
        tuple(
            parse_pair(shape("the", noun, verb), shape("le", nom, verbe), f"{noun}-{verb}")
            for noun, nom in _NOUNS.items()
            for verb, verbe in _VERBS.items()
        )
    )


def ends(pair):
    return {link.ends for link in pair.links}
