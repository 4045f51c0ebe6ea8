"""The corpus pairs that a rule or a fragment comes from, as rows for a list."""

from collections.abc import Collection

from PyQt6.QtCore import QStringListModel

from dotgui.gui.session import Session


class ExamplePairs:
    """Pairs are held by id, since an edit may renumber them while they are listed."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._ids: list[str] = []
        self.rows = QStringListModel(session)

    def list(self, pair_ids: Collection[str]) -> None:
        wanted = set(pair_ids)
        found = [(n, pair) for n, pair in enumerate(self._session.corpus, 1) if pair.id in wanted]
        self._ids = [pair.id for _, pair in found]
        self.rows.setStringList(f"{n}  {pair.source.sentence}" for n, pair in found)

    def open(self, row: int) -> None:
        """Make the pair in `row` the current one, if the corpus still has it."""
        if 0 <= row < len(self._ids):
            places = (n for n, pair in enumerate(self._session.corpus) if pair.id == self._ids[row])
            self._session.go_to(next(places, -1))
