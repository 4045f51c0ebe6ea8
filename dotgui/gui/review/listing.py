"""Which pairs are listed, in which order, and the way from one to the next."""

from collections.abc import Callable, Container, Sequence

from PyQt6.QtCore import QObject, pyqtSignal

from dotgui.corpus import Pair, Status
from dotgui.gui.session import Session


class Listing(QObject):
    """An edit takes no pair off the list and moves none, so nothing shifts under the user's hands.

    Only another filter or order does.
    """

    changed = pyqtSignal(arguments=[])
    """The rows, or the pairs in them, may be different."""
    confidence_asked = pyqtSignal(arguments=[])
    """The list is to be sorted by the confidence of the suggested targets."""

    def __init__(self, session: Session) -> None:
        QObject.__init__(self, session)
        self.rows: list[int] = []
        """For each row, the index of its pair in the corpus."""
        self._session = session
        self._status: Status | None = None
        self._matching: Container[str] | None = None
        self._ranks: dict[str, int] = {}
        self._hidden: set[str] = set()
        self._order: Sequence[int] = ()
        """The indices of all pairs, hidden ones too."""
        session.opened.connect(self._start_afresh)
        session.edited.connect(self._follow_edit)

    @property
    def row(self) -> int | None:
        """That of the current pair, if it is listed."""
        index = self._session.index
        return self.rows.index(index) if index in self.rows else None

    def show_status(self, status: Status | None) -> None:
        self._status = status
        self._filter()

    def show_matches(self, ids: Container[str] | None, *, afresh: bool = True) -> None:
        """List only these pairs, or for None all. Unless `afresh`, those listed now stay."""
        if ids is None and self._matching is None and not self._hidden:
            return
        self._matching = ids
        if afresh:
            self._filter()
        else:
            self._follow_edit()

    def put_in_order(self, ids: Sequence[str]) -> None:
        """With no ids, the order is that of the corpus."""
        self._ranks = {pair_id: rank for rank, pair_id in enumerate(ids)}
        self._arrange()

    def neighbour(
        self, step: int, wanted: Callable[[Pair], bool] = lambda _: True, *, wrap: bool = False
    ) -> int | None:
        """The index of the next `wanted` pair on the list, or for a `step` of -1 the previous."""
        pairs, order = self._session.corpus.pairs, self._order[::step]
        if not order:
            return None
        place = order.index(self._session.index)
        for part in (order[place + 1 :], order[:place] if wrap else ()):
            for index in part:
                if pairs[index].id not in self._hidden and wanted(pairs[index]):
                    return index
        return None

    def go_to_top(self) -> None:
        if self.rows:
            self._session.go_to(self.rows[0])

    def _passes(self, pair: Pair) -> bool:
        matches = self._matching is None or pair.id in self._matching
        return matches and self._status in (None, pair.status)

    def _start_afresh(self) -> None:
        self._status, self._matching, self._ranks = None, None, {}
        self._filter()

    def _filter(self) -> None:
        self._hidden = {pair.id for pair in self._session.corpus if not self._passes(pair)}
        self._arrange()

    def _follow_edit(self) -> None:
        if hidden := self._hidden:
            self._hidden = {
                pair.id
                for pair in self._session.corpus
                if pair.id in hidden and not self._passes(pair)
            }
        self._arrange()

    def _arrange(self) -> None:
        pairs = self._session.corpus.pairs
        self._order = range(len(pairs))
        if self._ranks:
            # A pair that was added since goes after the one that it follows in the corpus.
            rank, ranks = -1, []
            for pair in pairs:
                rank = self._ranks.get(pair.id, rank)
                ranks.append(rank)
            self._order = sorted(self._order, key=ranks.__getitem__)
        self.rows = [index for index in self._order if pairs[index].id not in self._hidden]
        self.changed.emit()
