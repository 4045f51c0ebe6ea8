"""The names of the parsers, and which one a name stands for. This loads none of them."""

from collections.abc import Mapping, Sequence

from dotgui.corpus import Setting, Side, Tree
from dotgui.encoders.consent import agree, agreed

PHRASES, DEPENDENCIES, ABL = "phrases", "dependencies", "abl"
NAMES = f"{PHRASES}, {DEPENDENCIES}, udpipe:FILE, spacy:NAME or {ABL}"
AUTOMATIC = "automatic"
"""Like no name, it leaves the choice to the kind of the trees."""
_KEY, _TARGET_KEY = "parser", "target_parser"


def is_external(name: str) -> bool:
    tool, _, model = name.partition(":")
    return tool in ("udpipe", "spacy") and bool(model)


def checked(name: str) -> str:
    """Raises ValueError unless it is a parser's name or empty."""
    if not is_external(name) and name not in ("", AUTOMATIC, PHRASES, DEPENDENCIES, ABL):
        raise ValueError(f"there is no parser “{name}”: use {NAMES}")
    return name


def request_parser(name: str) -> str:
    """The `checked` name, which may run from now on. Never pass a name from a file."""
    if is_external(checked(name)):
        agree(name)
    return name


def saved_parser(settings: Mapping[str, Setting], side: Side) -> str:
    """The target side has the source's parser, unless it has one of its own."""
    own = settings.get(_TARGET_KEY) if side is Side.TARGET else ""
    return str(own or settings.get(_KEY, AUTOMATIC))


def with_parsers(settings: Mapping[str, Setting], source: str, target: str) -> dict[str, Setting]:
    others = {key: value for key, value in settings.items() if key not in (_KEY, _TARGET_KEY)}
    source, target = source or AUTOMATIC, target or AUTOMATIC
    chosen = {_KEY: source * (source != AUTOMATIC), _TARGET_KEY: target * (target != source)}
    return others | {key: name for key, name in chosen.items() if name}


def awaits_agreement(name: str) -> bool:
    return is_external(name) and not agreed(name)


def chosen_parser(name: str, trees: Sequence[Tree]) -> str:
    """The parser that will run if `name` is asked for, given the trees that it could learn from.

    For no name, or one that the user has not agreed to, the kind of most trees decides.
    """
    if name in (PHRASES, DEPENDENCIES, ABL) or (is_external(name) and agreed(name)):
        return name
    return DEPENDENCIES if 2 * sum(tree.dependency for tree in trees) > len(trees) else PHRASES
