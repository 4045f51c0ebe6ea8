"""Sentences in, word vectors out. The network is never trained, so its vectors are cached."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING

from dotgui.encoders.consent import agree, agreed
from dotgui.encoders.errors import EncoderError
from dotgui.encoders.files import download, local_folder
from dotgui.progress import Progress, silent

if TYPE_CHECKING:
    from dotgui.encoders.cache import Sentence
    from dotgui.encoders.network import Network
    from dotgui.kernel import Floats

DEFAULT_ENCODER = "google-bert/bert-base-multilingual-cased"

_BATCH_WORDS = 400
"""About a second's work, after which the job can be cancelled."""
_RECIPE = 1
"""Raise it when the same network would give other vectors, which outdates the caches."""
_ONE_AT_A_TIME = Lock()
"""A tokeniser must not be used from two threads, and torch uses every core by itself."""


class Encoder:
    """Get one from `load_encoder`. The network is loaded only for a sentence that is not cached."""

    def __init__(self, name: str, folder: Path) -> None:
        self.name, self._folder = name, folder
        weights = sorted(folder.glob("*.safetensors"))
        if not weights:
            raise EncoderError(f"{folder} has no .safetensors file, and no other weights are read.")
        stamps = [(str(f.resolve()), f.stat().st_size, f.stat().st_mtime) for f in weights]
        self.fingerprint = json.dumps([_RECIPE, stamps])

    def __repr__(self) -> str:
        return f"Encoder({self.fingerprint})"

    def encode(
        self, sentences: Sequence[Sequence[str]], progress: Progress = silent
    ) -> list[Floats]:
        """For each sentence a row a word, in half precision. Raises `EncoderError`."""
        # Imported here, so that the window is up before numpy has loaded.
        import numpy as np

        from dotgui.encoders.cache import VectorCache

        cache = VectorCache(self.fingerprint)
        wanted = list(dict.fromkeys(tuple(sentence) for sentence in sentences if sentence))
        found = cache.read(wanted)
        for batch in _batches([sentence for sentence in wanted if sentence not in found]):
            progress("Encoding", len(found), len(wanted))
            with _ONE_AT_A_TIME:
                vectors = self._network.encode(batch)
            new = {s: v.astype(np.float16) for s, v in zip(batch, vectors, strict=True)}
            cache.write(new)
            found.update(new)
        width = next((vectors.shape[1] for vectors in found.values()), 0)
        nothing = np.zeros((0, width), np.float16)
        return [found.get(tuple(sentence), nothing) for sentence in sentences]

    @cached_property
    def _network(self) -> Network:
        from dotgui.encoders.network import Network

        return Network(self._folder)


def load_encoder(name: str) -> Encoder:
    """The encoder in the folder, or of the Hugging Face name, `name`. It downloads nothing.

    Raises `EncoderError` unless the user has agreed to it: see `request_encoder`.
    """
    if not agreed(name):
        raise EncoderError(
            f"The encoder “{name}” runs only when you ask for it: name it with --encoder, or "
            "choose it in the window."
        )
    folder = local_folder(name)
    if folder is None:
        raise EncoderError(f"The encoder “{name}” is no folder, and has not been downloaded.")
    return _encoder(name, folder)


def encoder_named(name: str) -> Encoder | None:
    """As `load_encoder`, but None for ""."""
    return load_encoder(name) if name else None


def request_encoder(name: str, progress: Progress = silent) -> Encoder:
    """The encoder that the user asks for, downloaded if need be. Never pass a name from a file."""
    if local_folder(name) is None:
        download(name, progress)
    agree(name)
    return load_encoder(name)


_encoder = lru_cache(maxsize=1)(Encoder)


def _batches(sentences: Sequence[Sentence]) -> Iterator[list[Sentence]]:
    """Sentences of like length go together, so that little is padding."""
    batch: list[Sentence] = []
    for sentence in sorted(sentences, key=len):
        if batch and (len(batch) + 1) * len(sentence) > _BATCH_WORDS:
            yield batch
            batch = []
        batch.append(sentence)
    if batch:
        yield batch
