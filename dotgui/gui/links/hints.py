"""The line under the drawing, which says what is at hand and what can be done next."""

from dotgui.corpus import Origin
from dotgui.drawing.pair_layout import LinkLayout, PairLayout
from dotgui.gui.canvas.attributes import node_name
from dotgui.gui.canvas.editing_view import EditingView

NO_PAIR = "The corpus has no pairs. Add one with Pair → New Pair."
_ORIGINS = {
    Origin.AUTOMATIC: "made automatically",
    Origin.IMPORTED: "from the file",
    Origin.USER: "made by you",
}
_IN_MATRIX = (
    "Click or drag over cells to link or unlink: left button sure, right possible. "
    "Or use the arrows and Space. A frame is a phrase link."
)


def hint(view: EditingView) -> str:
    pair, layout, tether = view.pair, view.pair_layout, view.tether
    if pair is None or layout is None:
        return view.refusal or NO_PAIR
    if tether:
        name = node_name(pair.tree(tether.anchor.side), tether.anchor.node)
        if view.letters:
            return f"Linking {name}: type its partner’s letter (Shift keeps others), or Esc."
        if tether.replaces:
            return f"Moving the link of {name}: click a node, go there and press Space, or Esc."
        return (
            f"Linking {name}: click a node, or go there (Tab) and press Space or L. Esc gives up."
        )
    chosen = view.links_of(view.selected)
    links = view.links_of(view.hovered) or chosen
    if len(links) > 1:
        ending = " K goes through them." if links == chosen else ""
        unusable = sum(layout.links[ends].dimmed for ends in links)
        grammar = f"; the grammar leaves out {unusable}" if unusable else ""
        return f"This node has {len(links)} links{grammar}.{ending}"
    if links:
        return _describe(layout.links[links[0]], selected=links == chosen)
    if view.current_node and not layout.matrix:
        return "This node has no link. Ctrl+click its partner, or press C and the partner’s letter."
    return _introduction(layout)


def _introduction(layout: PairLayout) -> str:
    if layout.matrix:
        return _IN_MATRIX
    text = "Drag between two words or nodes to link them. Double-click a label to edit it"
    folds = any(band.band.foldable for band in layout.bands)
    return text + (
        ", or a tint to fold it." if folds else ". The keys . and , go from word to word."
    )


def _describe(drawn: LinkLayout, *, selected: bool) -> str:
    if drawn.dimmed:
        return f"The grammar cannot use this link. {drawn.left_out}"
    link = drawn.link
    confidence = f", confidence {link.confidence:.0%}" if link.confidence < 1 else ""
    text = f"A link of type “{link.type}”, {_ORIGINS[link.origin]}{confidence}."
    if selected:
        decide = "Y accepts, N rejects" if link.origin is Origin.AUTOMATIC else "Delete removes it"
        text += f" {decide}, C links by letter, T changes the type."
    return text
