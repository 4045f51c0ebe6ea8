"""The figures of a comparison, as rows of text and as a record for programs."""

from collections.abc import Callable, Mapping, Sequence

from dotgui.comparison.comparing import Comparison
from dotgui.comparison.measures import SCOPES, Agreement, TreeAgreement
from dotgui.corpus import Side

Row = tuple[str, ...]

_LINK_MEASURES: dict[str, tuple[str, Callable[[Agreement], float | None]]] = {
    "precision": ("Precision", lambda links: links.precision),
    "recall": ("Recall", lambda links: links.recall),
    "sure_recall": ("Recall of sure", lambda links: links.sure_recall),
    "f": ("F", lambda links: links.f()),
    "f0.5": ("F0.5", lambda links: links.f(0.5)),
    "aer": ("Error rate", lambda links: links.error_rate),
    "kappa": ("Kappa", lambda links: links.kappa),
}
_TREE_MEASURES: dict[str, tuple[str, Callable[[TreeAgreement], float | None]]] = {
    "uas": ("UAS", lambda trees: trees.uas),
    "las": ("LAS", lambda trees: trees.las),
    "bracket_precision": ("Bracket precision", lambda trees: trees.brackets.precision),
    "bracket_recall": ("Bracket recall", lambda trees: trees.brackets.recall),
    "bracket_f": ("Bracket F", lambda trees: trees.brackets.f()),
}


def link_rows(comparison: Comparison, names: Sequence[str] = ("Gold", "Other")) -> list[Row]:
    """A heading, the counts of the two annotations under their `names`, and the measures."""
    scopes = [comparison.links(scope) for scope in SCOPES]
    rows: list[Row] = [
        ("Links", *(scope.capitalize() for scope in SCOPES)),
        (names[0], *(f"{links.gold:,}" for links in scopes)),
        (names[1], *(f"{links.other:,}" for links in scopes)),
        ("Both", *(f"{links.shared:,}" for links in scopes)),
    ]
    for name, (title, measure) in _LINK_MEASURES.items():
        if name != "sure_recall" or scopes[0].sure != scopes[0].gold:
            rows.append((title, *(_figure(name, measure(links)) for links in scopes)))
    return rows


def tree_rows(comparison: Comparison) -> list[Row]:
    """A heading and the measures that suit the trees, or nothing if no trees differ."""
    if not comparison.differing_trees:
        return []
    sides = [comparison.trees(side) for side in Side]
    rows: list[Row] = [("Trees", *(side.capitalize() for side in Side))]
    for name, (title, measure) in _TREE_MEASURES.items():
        if any(measure(trees) is not None for trees in sides):
            rows.append((title, *(_figure(name, measure(trees)) for trees in sides)))
    return rows


def record(comparison: Comparison) -> Mapping[str, object]:
    links = {scope: comparison.links(scope) for scope in SCOPES}
    trees = {side.value: comparison.trees(side) for side in Side}
    return {
        "pairs": len(comparison.pairs),
        "only_gold": [pair.id for pair in comparison.only_mine],
        "only_other": [pair.id for pair in comparison.only_theirs],
        "links": {
            scope: counts._asdict() | {name: of(counts) for name, (_, of) in _LINK_MEASURES.items()}
            for scope, counts in links.items()
        },
        "differing_trees": comparison.differing_trees,
        "trees": {
            side: counts._asdict() | {name: of(counts) for name, (_, of) in _TREE_MEASURES.items()}
            for side, counts in trees.items()
        },
    }


def _figure(name: str, value: float | None) -> str:
    if value is None:
        return "–"
    return f"{value:.3f}" if name == "kappa" else f"{100 * value:.1f}"
