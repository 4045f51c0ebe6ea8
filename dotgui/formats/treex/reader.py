"""Reads two trees of each bundle as a pair: two languages, or deep against surface.

A tree is named by its zone and its layer, as in ``cs:a`` or ``en_src:t``.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from pathlib import Path

from dotgui.corpus import SURE, Corpus, DamagedPair, Ends, Link, Origin, Pair, Side, Unpaired
from dotgui.formats.errors import FormatError
from dotgui.formats.limits import MAX_DEPTH
from dotgui.formats.text.files import TextFile, offer_sides, remark
from dotgui.formats.treex.trees import Layer, members, read_layer
from dotgui.formats.xml.elements import Element, has_root, parse, written
from dotgui.progress import Progress

_ROOT = "treex_document"
_SIDES = "dotgui-sides"
"""In the text of a damaged pair, the trees that were chosen."""
_LAYERS = "atpn"
_NESTING = 2 * MAX_DEPTH + 20


def recognises(text: str) -> bool:
    return has_root(text, _ROOT)


def read(files: Sequence[TextFile], sides: tuple[str, str] | None, progress: Progress) -> Corpus:
    bundles: list[tuple[Path, Element]] = []
    for done, file in enumerate(files):
        progress(f"Reading {file.path.name}", done, len(files))
        if not recognises(file.text):
            raise FormatError(file.path, None, f"this is not Treex, as {files[0].path} is")
        root = parse(file.text, file.path, nesting=_NESTING)
        bundles += [(file.path, bundle) for bundle in members(root.child("bundles"))]
        first, _, second = root.get(_SIDES).partition(" ")
        sides = sides or ((first, second) if second else None)
    trees = [_trees(bundle) for _, bundle in bundles]
    names = [name for name, _ in Counter(name for own in trees for name in own).most_common()]
    offer_sides(names)
    sides = _chosen(sides, names, files[0].path)
    pairs: list[Pair] = []
    unpaired: list[Unpaired] = []
    damaged: list[DamagedPair] = []
    for (path, bundle), own in zip(bundles, trees, strict=True):
        place = len(pairs) + len(damaged)
        try:
            layers = {
                s: read_layer(own[n], path) for s, n in zip(Side, sides, strict=True) if n in own
            }
        except FormatError as error:
            whole = Element("bundles", {}, [replace(bundle, tag="LM")])
            text = written(Element(_ROOT, {_SIDES: " ".join(sides)}, [whole]))
            damaged.append(DamagedPair(place, "treex", (text,), str(path), error.line, error.cause))
            continue
        named = {s: replace(layer.tree, id=bundle.get("id")) for s, layer in layers.items()}
        if len(layers) == len(Side):
            links = _links(*layers.values())
            pairs.append(Pair(str(place + 1), named[Side.SOURCE], named[Side.TARGET], links))
        else:
            unpaired += [Unpaired(side, tree) for side, tree in named.items()]
    note = f"the sides are the trees {sides[0]} and {sides[1]} of each bundle"
    if others := [name for name in names if name not in sides]:
        note += f"; not used: {', '.join(others)} (--sides chooses)"
    if unpaired:
        note += f"; bundles that have only one of them: {len(unpaired):,}"
    if not any(pair.links for pair in pairs):
        note += "; the file has no links between these two"
    remark(files[0].path, note)
    return Corpus(tuple(pairs), *sides, unpaired=tuple(unpaired), damaged=tuple(damaged))


def _trees(bundle: Element) -> dict[str, Element]:
    """The bundle's trees that have nodes, by name."""
    found, zones = {}, bundle.child("zones")
    for zone in (list(zones.below("zone")) or members(zones)) if zones else ():
        name = "_".join("_".join(filter(None, map(zone.get, ("language", "selector")))).split())
        for layer in _LAYERS:
            tree = next(zone.below(f"{layer}_tree"), None)
            if tree and members(tree.child("children")):
                found[f"{name}:{layer}"] = tree
    return found


def _chosen(sides: tuple[str, str] | None, names: Sequence[str], path: Path) -> tuple[str, str]:
    """By default the same layer of two zones, the surface first; or else deep and surface."""
    if len(names) < 2:
        raise FormatError(path, None, "the bundles have no two trees to pair")
    if sides is None:

        def rank(two: tuple[str, str]) -> tuple[bool, int]:
            return two[0][-1] != two[1][-1], sum(_LAYERS.index(name[-1]) for name in two)

        first, second = min(combinations(names, 2), key=rank)
        return (second, first) if first[-1] + second[-1] == "at" else (first, second)
    source, target = (name if ":" in name else f"{name}:a" for name in sides)
    if source == target or not {source, target} <= {*names}:
        raise FormatError(path, None, f"choose two sides from {', '.join(names)}")
    return source, target


def _links(source: Layer, target: Layer) -> tuple[Link, ...]:
    links: dict[Ends, Link] = {}
    for own, other in (source, target), (target, source):
        for reference in own.references:
            if reference.to in other.ids:
                ends = reference.node, other.ids[reference.to]
                ends = ends if own is source else (ends[1], ends[0])
                if ends not in links or reference.type == SURE:
                    links[ends] = Link(
                        *ends, reference.type, Origin.IMPORTED, 1.0, reference.attributes
                    )
    return tuple(links.values())
