"""The choices about linking that are saved with a corpus."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace

from dotgui.corpus import Corpus, Setting
from dotgui.encoders.consent import agreed_encoder
from dotgui.formats.tables.dictionaries import read_dictionary
from dotgui.linking.linker import Dictionary, LinkerData

_PREFIX = "link_"


@dataclass(frozen=True, slots=True)
class LinkSettings:
    method: str = "auto"
    dictionary: str = ""
    """The path of a dictionary file."""
    renew: bool = True
    """Whether the window renews the next pair's automatic links after an acceptance."""

    @classmethod
    def of(cls, corpus: Corpus) -> LinkSettings:
        """A saved value of the wrong type counts as the default."""
        saved = {
            field.name: value
            for field in fields(cls)
            if type(value := corpus.settings.get(_PREFIX + field.name)) is type(field.default)
        }
        return cls(**saved)

    def saved_in(self, corpus: Corpus) -> Corpus:
        settings: dict[str, Setting] = dict(corpus.settings)
        for field in fields(self):
            settings.pop(_PREFIX + field.name, None)
            if getattr(self, field.name) != field.default:
                settings[_PREFIX + field.name] = getattr(self, field.name)
        return corpus if settings == corpus.settings else replace(corpus, settings=settings)

    def entries(self) -> Dictionary:
        """Raises FormatError if the dictionary cannot be read."""
        return read_dictionary(self.dictionary) if self.dictionary else ()


def saved_material(corpus: Corpus, method: str) -> LinkerData:
    """The corpus, with its dictionary and encoder if `method` uses them. May raise FormatError."""
    if method == "shared":
        return LinkerData(corpus)
    dictionary = LinkSettings.of(corpus).entries()
    return LinkerData(corpus, dictionary=dictionary, encoder=agreed_encoder(corpus))
