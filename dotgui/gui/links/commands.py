"""Turns what is selected in the drawing into edits of the current pair's links."""

from dataclasses import replace

from PyQt6.QtCore import QObject, QPointF, pyqtSignal

from dotgui.corpus import POSSIBLE, SURE, Ends, Link, Pair, Side, link_edits
from dotgui.corpus.proposals import Correction
from dotgui.corpus.selection import select_links
from dotgui.drawing.pair_layout import places
from dotgui.gui.canvas.editing_view import EditingView, Tether
from dotgui.gui.canvas.pair_view import Spot
from dotgui.gui.session import Session


class LinkCommands(QObject):
    corrected = pyqtSignal(Correction, arguments=["correction"])
    """The edit just made is one that other pairs may need too."""

    def __init__(self, session: Session, view: EditingView) -> None:
        QObject.__init__(self, view)
        self._session, self._view = session, view
        self._clicked: Tether | None = None
        """What the next click would link to. An edit or a move of the cursor ends that."""
        session.edited.connect(self._forget_click)
        view.current_node_changed.connect(self._forget_click)
        view.clicked.connect(self._click)
        view.tied.connect(self._tie)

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

    def pick(self) -> None:
        """Start a link at the current node, or end there the one that was started."""
        view, node = self._view, self._view.current_node
        if view.tether and (ends := view.tether.ends_at(node)):
            self._tie(view.tether, ends)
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
            self._correct(
                "Link Throughout", link_edits.link_throughout(self._pair, *ends), correction
            )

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
        """Those left out stay suggestions: as the user's, they would outrank the ones in use."""
        usable = set(select_links(self._pair).used.items())
        self._session.edit_pair("Accept Links", link_edits.accept_links(self._pair, usable))

    def reject_all(self) -> None:
        after = link_edits.remove_links(self._pair, link_edits.suggestions(self._pair))
        self._session.edit_pair("Reject Links", after)

    def _click(self, position: QPointF) -> None:
        view = self._view
        spot, tether = view.spot_at(position), view.tether or self._clicked
        if tether and (ends := tether.ends_at(spot.node)):
            self._tie(tether, ends)
            view.select(Spot(link=ends))
        else:
            view.hold(None)
            again = spot == view.selected and (spot.link or self._clicked)
            view.select(Spot() if again else spot)
            self._clicked = Tether(view.current_node) if view.current_node else None

    def _forget_click(self) -> None:
        self._clicked = None

    def _tie(self, tether: Tether, ends: Ends) -> None:
        pair, old = self._pair, tether.replaces
        self._view.hold(None)
        if old is None:
            present = next((link for link in pair.links if link.ends == ends), None)
            after = link_edits.add_link(pair, *ends, present.type if present else SURE)
            settled = present is not None and ends not in select_links(pair).left_out
            if settled:
                self._session.edit_pair("Link", after)
            else:
                self._correct("Link", after, Correction(pair, after.links[-1]))
        elif old != ends:
            after = link_edits.move_link(pair, old, ends)
            self._correct("Retarget Link", after, Correction(pair, after.links[-1], (old,)))
        source, target = places(ends)
        self._view.go_to(target if tether.anchor.side is Side.SOURCE else source, ends)

    def _remove(self, name: str, doomed: list[Ends]) -> None:
        after = link_edits.remove_links(self._pair, doomed)
        self._correct(name, after, Correction(self._pair, removed=tuple(doomed)))

    def _correct(self, name: str, after: Pair, correction: Correction) -> None:
        self._view.hold(None)
        if after != self._pair:
            self._session.edit_pair(name, after)
            self.corrected.emit(correction)
