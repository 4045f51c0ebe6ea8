"""Where an encoder's files are, and fetching them from the Hugging Face hub when asked."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import StringIO
from os.path import isdir
from pathlib import Path
from typing import Any

from dotgui.encoders.errors import EncoderError, check_installed
from dotgui.progress import Cancelled, Progress

WEIGHTS = "model.safetensors"
_FILES = (
    *("config.json", "tokenizer_config.json", "special_tokens_map.json", "tokenizer.json"),
    *("vocab.txt", "vocab.json", "merges.txt", "sentencepiece.bpe.model"),
    WEIGHTS,
)
"""Data only: no code and no pickle. The weights come last, so having them means having all."""
_MEGABYTE = 1_000_000


def local_folder(name: str) -> Path | None:
    """The folder that holds the encoder `name`, if it is on this computer."""
    check_installed()
    if isdir(name):  # noqa: PTH112  (Path's own raises for a name that the system refuses.)
        return Path(name)
    from huggingface_hub import try_to_load_from_cache

    try:
        found = try_to_load_from_cache(name, WEIGHTS)
    except (ValueError, OSError):
        return None
    return Path(found).parent if isinstance(found, str) else None


def download_megabytes(name: str) -> int:
    """Asks the hub. Raises `EncoderError`."""
    return round(sum(_sizes(name).values()) / _MEGABYTE)


def download(name: str, progress: Progress) -> None:
    """Into Hugging Face's own cache. `progress` counts megabytes. Raises `EncoderError`."""
    sizes = _sizes(name)
    from huggingface_hub import constants, hf_hub_download
    from huggingface_hub.utils import tqdm

    total, done = round(sum(sizes.values()) / _MEGABYTE), 0

    def report(received: float) -> None:
        progress(f"Downloading {total:,} MB", min(int(done + received) // _MEGABYTE, total), total)

    class Reporter(tqdm):  # type: ignore[misc]
        monitor_interval = 0  # No thread of its own.

        def __init__(self, *_: Any, initial: int = 0, **__: Any) -> None:
            tqdm.__init__(self, file=StringIO(), disable=True)
            self._received: float = initial

        def update(self, n: float = 1) -> None:
            self._received += n
            report(self._received)

    # The Xet transfer reports from other threads, from which it cannot be cancelled.
    constants.HF_HUB_DISABLE_XET = True
    for file, size in sizes.items():
        report(0)
        with _asking_the_hub(name):
            hf_hub_download(name, file, tqdm_class=Reporter)
        done += size


def _sizes(name: str) -> dict[str, int]:
    check_installed()
    from huggingface_hub import get_hf_file_metadata, hf_hub_url, model_info

    with _asking_the_hub(name):
        listed = {file.rfilename for file in model_info(name).siblings or ()}
        wanted = [file for file in _FILES if file in listed]
        sizes = {file: get_hf_file_metadata(hf_hub_url(name, file)).size or 0 for file in wanted}
    if WEIGHTS not in sizes:
        raise EncoderError(f"“{name}” has no {WEIGHTS}, and no other weights are read.")
    return sizes


@contextmanager
def _asking_the_hub(name: str) -> Iterator[None]:
    try:
        yield
    except Cancelled:
        raise
    except Exception as error:  # The hub's errors and its HTTP library's share no base.
        cause = str(error).partition("\n")[0]
        raise EncoderError(f"“{name}” is no folder, and cannot be downloaded: {cause}") from error
