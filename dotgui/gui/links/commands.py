"""Turns what is selected in the drawing into edits of the current pair's links."""

from collections.abc import Sequence
from dataclasses import replace

from PyQt6.QtCore import QObject, pyqtSignal

from dotgui.corpus import POSSIBLE, SURE, Ends, Link, Pair, Side, link_edits
from dotgui.corpus.proposals import Correction
from dotgui.corpus.selection import link_name, select_links
from dotgui.drawing.pair_layout import places
from dotgui.gui.canvas.editing_view import EditingView, Tether
from dotgui.gui.canvas.pair_view import Spot
from dotgui.gui.session import Session

_MOST_LINKS_NAMED = 2


class LinkCommands(QObject):
    """A new link replaces the suggestions that it contradicts, unless it is to `keep` them."""

    corrected = pyqtSignal(Correction, arguments=["correction"])
    """The edit just made is one that other pairs may need too."""
    reported = pyqtSignal(str, arguments=["message"])
    """What the edit just made did besides, or "" if nothing."""

    def __init__(self, session: Session, view: EditingView) -> None:
        QObject.__init__(self, view)
        self._session, self._view = session, view
        view.tied.connect(self.tie)

    @property
    def links(self) -> list[Link]:
        """The selected link, or else all those of the current node."""
        pair, chosen = self._view.pair, self._view.links_of(self._view.selected)
        return [link for link in pair.links if link.ends in chosen] if pair and chosen else []

    @property
    def link(self) -> Link | None:
        """The one link that the selection singles out."""
        links = self.links
        return links[0] if len(links) == 1 else None

    @property
    def tops(self) -> Ends | None:
        """The two nodes that Link Throughout would start from."""
        if tether := self._view.tether:
            return None if tether.replaces else tether.ends_at(self._view.current_node)
        return self.link.ends if self.link else None

    @property
    def suggested(self) -> list[Ends]:
        """The suggestions among the selected links."""
        chosen = {link.ends for link in self.links}
        pair = self._view.pair
        return [ends for ends in link_edits.suggestions(pair) if ends in chosen] if pair else []

    @property
    def _pair(self) -> Pair:
        return self._session.corpus[self._session.index]

    def types(self) -> list[str]:
        """The two standard link types, and those that the corpus has of its own."""
        used = {link.type for pair in self._session.corpus for link in pair.links}
        # A type stays on offer after its last link was changed, or cycling could not return to it.
        if done := self._session.document.done:
            used |= {link.type for pair in done[0].before for link in pair.links}
        return [SURE, POSSIBLE, *sorted(used - {SURE, POSSIBLE})]

    def pick(self, keep: bool = False) -> None:
        """Start a link at the current node, or end there the one that was started.

        In a matrix, link or unlink the current cell.
        """
        view, node = self._view, self._view.current_node
        if view.tether and (ends := view.tether.ends_at(node)):
            self.tie(view.tether, ends, keep)
        elif view.selected.cell and not view.tether:
            self.toggle([view.selected.cell], SURE, keep)
        elif node:
            view.hold(None if view.tether == Tether(node) else Tether(node))

    def give_up(self) -> None:
        """Drop the link in the making, or else the selection."""
        if self._view.tether:
            self._view.hold(None)
        else:
            self._view.select(Spot())

    def retarget(self) -> None:
        """Loosen the far end of the link, and put the cursor on it."""
        if link := self.link:
            fixed, loose = places(link.ends)
            if self._view.current_node == loose:
                fixed, loose = loose, fixed
            self._view.go_to(loose)
            self._view.hold(Tether(fixed, link.ends))

    def link_throughout(self) -> None:
        if ends := self.tops:
            correction = Correction(self._pair, Link(*ends), throughout=True)
            after = link_edits.link_throughout(self._pair, *ends)
            after = link_edits.displace_suggestions(after, [ends])
            self._report(after)
            self._correct("Link Throughout", after, correction)

    def set_type(self, link_type: str) -> None:
        if (link := self.link) and link.type != link_type:
            after = link_edits.add_link(self._pair, *link.ends, link_type)
            correction = Correction(self._pair, replace(link, type=link_type))
            self._correct("Change Link Type", after, correction)

    def next_type(self) -> None:
        if link := self.link:
            types = self.types()
            self.set_type(types[(types.index(link.type) + 1) % len(types)])

    def delete(self) -> None:
        self._remove("Delete Link", [link.ends for link in self.links])

    def reject(self) -> None:
        self._remove("Reject Link", self.suggested)

    def accept(self) -> None:
        """A band's link stands for those inside it, so they are accepted with it."""
        chosen, layout = set(self.suggested), self._view.pair_layout
        for drawn in layout.bands if layout else ():
            if drawn.band.ends in chosen:
                chosen.update(drawn.band.links)
        self._session.edit_pair("Accept Link", link_edits.accept_links(self._pair, chosen))

    def accept_all(self) -> None:
        after = link_edits.accept_links(self._pair, link_edits.suggestions(self._pair))
        self._session.edit_pair("Accept Links", after)

    def reject_all(self) -> None:
        after = link_edits.remove_links(self._pair, link_edits.suggestions(self._pair))
        self._session.edit_pair("Reject Links", after)

    def tie(self, tether: Tether, ends: Ends, keep: bool = False) -> None:
        """End a link in the making, and put the cursor on that end."""
        self._view.hold(None)
        if tether.replaces is None:
            self.link_nodes([ends], keep=keep)
        elif tether.replaces != ends:
            moved = link_edits.move_link(self._pair, tether.replaces, ends)
            self._decide("Retarget Link", moved, [ends], keep, tether.replaces)
        source, target = places(ends)
        self._view.go_to(target if tether.anchor.side is Side.SOURCE else source, ends)

    def link_nodes(self, block: Sequence[Ends], link_type: str = "", keep: bool = False) -> None:
        """Without a `link_type`, a new link is sure and one that is there keeps its own."""
        after, types = self._pair, {link.ends: link.type for link in self._pair.links}
        for ends in block:
            after = link_edits.add_link(after, *ends, link_type or types.get(ends, SURE))
        self._decide("Link", after, block, keep)

    def toggle(self, block: Sequence[Ends], link_type: str, keep: bool = False) -> None:
        """Link all these nodes, or unlink them if they all have links of this type."""
        present = {link.ends for link in self._pair.links if _standard(link.type) == link_type}
        if present.issuperset(block):
            self._remove("Delete Link", list(block))
        else:
            self.link_nodes(block, link_type, keep)

    def _decide(
        self, name: str, linked: Pair, block: Sequence[Ends], keep: bool, moved: Ends | None = None
    ) -> None:
        before = self._pair
        after = linked if keep else link_edits.displace_suggestions(linked, block)
        self._report(after, moved)
        replaced = tuple(sorted(after.removed - before.removed))
        news = replaced or block[0] not in select_links(before).used.items()
        if len(block) == 1 and news:
            correction = Correction(before, linked.links[-1], replaced, keeps=keep)
            self._correct(name, after, correction)
        else:
            self._session.edit_pair(name, after)

    def _report(self, after: Pair, moved: Ends | None = None) -> None:
        stay = {moved, *(link.ends for link in after.links)}
        gone = [link.ends for link in self._pair.links if link.ends not in stay]
        gone.sort(key=lambda ends: not link_edits.joins_words(self._pair, ends))
        names = [link_name(self._pair, ends) for ends in gone[:_MOST_LINKS_NAMED]]
        if more := gone[_MOST_LINKS_NAMED:]:
            names.append(f"{len(more)} more")
        links = "link" if len(gone) == 1 else "links"
        message = f"Replaced the automatic {links} {' and '.join(names)}. With Shift, all stay."
        self.reported.emit(message if gone else "")

    def _remove(self, name: str, doomed: list[Ends]) -> None:
        after = link_edits.remove_links(self._pair, doomed)
        self._correct(name, after, Correction(self._pair, removed=tuple(doomed)))

    def _correct(self, name: str, after: Pair, correction: Correction) -> None:
        self._view.hold(None)
        if after != self._pair:
            self._session.edit_pair(name, after)
            self.corrected.emit(correction)


def _standard(link_type: str) -> str:
    """The standard name of a type that has another name in the TreeAligner."""
    if link_type in link_edits.POSSIBLE_TYPES:
        return POSSIBLE
    return SURE if link_type in link_edits.SURE_TYPES else link_type
