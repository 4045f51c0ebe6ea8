"""The choices that shape a model. They are saved with the corpus."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields

from dotgui.corpus import Setting
from dotgui.morphology.english.penn_labels import AUXILIARY_TAGS, AUXILIARY_WORDS, KEPT_LABELS

PARTS = (
    "exemplars",
    "sequence-slots",
    "inflection",
    "ranker",
    "word-order",
    "alternative-parses",
    "dictionary",
    "surface-rules",
    "phrase-table",
)
"""The parts of the transfer model that can be switched off, to measure what each adds."""
BINARISATIONS = ("none", "left", "right", "both")
ESTIMATORS = ("dop1", "equal-weights")

_CHOICES = {"binarise": BINARISATIONS, "estimator": ESTIMATORS, "without": PARTS}


@dataclass(frozen=True, kw_only=True)
class Options:
    """Raises ValueError for a value that an option cannot take."""

    plain: bool = False
    """Use only the corpus's own fragments, with their exact probabilities."""
    hide_traces: bool = False
    """Hide traces and function tags from the plain model. The transfer model always does."""
    guess: bool = False
    """Let the plain model borrow a structure if it has no parse, as the transfer model does."""
    smoothing: bool = False
    """Let a production that no pair translates stand for itself, with a count of 1."""
    mark_aux: bool = False
    """Mark `aux_words` that have one of `aux_tags`, and their parents, as auxiliaries."""
    aux_tags: tuple[str, ...] = AUXILIARY_TAGS
    aux_words: tuple[str, ...] = AUXILIARY_WORDS
    binarise: str = "none"
    """One of `BINARISATIONS`: the side to which the new nodes branch."""
    marks: bool = True
    """Tell the nodes that binarisation adds from real phrases of the same label."""
    fold_labels: bool = False
    """Treat all phrase labels but `kept_labels` as one."""
    kept_labels: tuple[str, ...] = KEPT_LABELS
    former_parents: bool = False
    """Annotate a node with the parent that it has on the other side only."""
    estimator: str = "dop1"
    """One of `ESTIMATORS`."""
    background: tuple[str, ...] = ()
    """The paths of monolingual treebanks, which improve the transfer model's parse of the input."""
    without: tuple[str, ...] = ()
    """Those of `PARTS` that are switched off."""
    source_language: str = ""
    """A language code such as "en". If it is empty, the language is detected."""
    target_language: str = ""
    encoder: str = ""
    """A pretrained network that helps the parser: a Hugging Face name, or a folder."""
    parser: str = ""
    """See `parsing.names`. An external one runs only after `request_parser`."""
    target_parser: str = ""
    """If it is empty, the target side has `parser` too."""
    paradigms: tuple[str, ...] = ()
    """The paths of UniMorph tables: a lemma, a form and its features a line."""
    rules: str = ""
    """The text of written rules, in Tsurgeon's language, that stand beside the learned ones."""

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(value, list):
                value = tuple(value)
                object.__setattr__(self, field.name, value)
            if demand := _unmet_demand(field.name, value, field.default):
                raise ValueError(f"the model option “{field.name}” {demand}, not {value!r}")

    @property
    def hides(self) -> bool:
        """Whether traces and function tags are hidden from the grammar."""
        return self.hide_traces or not self.plain

    @property
    def agreed_encoder(self) -> str:
        """`encoder` if the user has asked for it. That a corpus file names it is not enough."""
        if not self.encoder:
            return ""
        from dotgui.encoders import agreed  # It loads numpy, which the window starts without.

        return self.encoder if agreed(self.encoder) else ""

    def parser_of(self, reverse: bool) -> str:
        """The name of the parser for the input of one direction."""
        return (reverse and self.target_parser) or self.parser

    @classmethod
    def from_settings(cls, settings: Mapping[str, Setting]) -> Options:
        """The options that a corpus's settings name. Other settings are ignored."""
        names = {field.name for field in fields(cls)}
        return cls(**{name: settings[name] for name in names & settings.keys()})  # type: ignore[arg-type]

    def to_settings(self, others: Mapping[str, Setting] | None = None) -> dict[str, Setting]:
        """The options that differ from their defaults, beside those of `others` that are none."""
        settings = dict(others or {})
        for field in fields(self):
            settings.pop(field.name, None)
            if getattr(self, field.name) != field.default:
                settings[field.name] = getattr(self, field.name)
        return settings


def _unmet_demand(name: str, value: object, default: object) -> str | None:
    choices = _CHOICES.get(name, ())
    if isinstance(default, bool):
        return None if isinstance(value, bool) else "must be true or false"
    if isinstance(default, str):
        if not choices:
            return None if isinstance(value, str) else "must be a string"
        return None if value in choices else f"must be one of {', '.join(choices)}"
    if not isinstance(value, tuple) or not all(isinstance(item, str) for item in value):
        return "must be a list of strings"
    if choices and not set(value) <= set(choices):
        return f"must list only {', '.join(choices)}"
    return None
