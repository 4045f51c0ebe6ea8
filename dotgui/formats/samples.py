"""The sample corpora that ship with dotgui, which ``sample:NAME`` opens."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

from dotgui.formats.errors import FormatError
from dotgui.resources import shipped_folder

PREFIX = "sample:"
_PARTS = "source", "target", "links"
_SUFFIXES = ".mrg", ".conllu", ".txt"


@dataclass(frozen=True)
class Sample:
    title: str
    description: str
    source_name: str
    target_name: str
    sentences: tuple[str, ...]
    """Source sentences to try, which the sample does not hold."""
    files: tuple[Path, ...]


def sample_names() -> list[str]:
    descriptions = shipped_folder("sample_corpora").glob("*/about.toml")
    return sorted(path.parent.name for path in descriptions)


def about(name: str) -> Sample:
    """What the sample's ``about.toml`` says, and where its trees are."""
    if name not in sample_names():
        known = ", ".join(PREFIX + other for other in sample_names())
        raise FormatError(PREFIX + name, None, f"there is no such sample; choose from {known}")
    folder = shipped_folder("sample_corpora") / name
    facts = tomllib.loads((folder / "about.toml").read_text(encoding="utf-8"))
    return Sample(
        facts["title"],
        facts["description"],
        facts["source_name"],
        facts["target_name"],
        tuple(facts.get("try", ())),
        tuple(p for part in _PARTS for p in folder.glob(f"{part}.*") if p.suffix in _SUFFIXES),
    )
