"""The choices that shape a model. They are saved with the corpus."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields

from dotgui.corpus import Setting


@dataclass(frozen=True)
class Options:
    plain: bool = False
    """Use only the corpus's own fragments, with their exact probabilities."""

    @classmethod
    def from_settings(cls, settings: Mapping[str, Setting]) -> Options:
        """The options that a corpus's settings name. Other settings are ignored."""
        names = {field.name for field in fields(cls)}
        return cls(**{name: settings[name] for name in names & settings.keys()})  # type: ignore[arg-type]
