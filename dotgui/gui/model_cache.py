"""The model that the worker keeps from one job to the next."""

from __future__ import annotations

from typing import TYPE_CHECKING

from dotgui.corpus import Corpus
from dotgui.progress import Progress

if TYPE_CHECKING:
    from dotgui.parsing.model import Model


class ModelCache:
    """Only the worker's thread may use this."""

    def __init__(self) -> None:
        self._latest: Model | None = None

    def model_of(self, corpus: Corpus, progress: Progress) -> Model:
        """The model of `corpus`, made from the last one where that saves work."""
        # Imported here, so that the window is up before numba has loaded.
        from dotgui.parsing.model import Model

        if self._latest is None:
            self._latest = Model(corpus, progress=progress)
        elif self._latest.corpus is not corpus:
            self._latest = self._latest.updated(corpus, progress=progress)
        return self._latest
