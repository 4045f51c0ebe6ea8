"""Where an encoder's files are, and fetching them from the Hugging Face hub when asked."""

from pathlib import Path

from dotgui.encoders.errors import EncoderError, check_installed
from dotgui.progress import Progress

WEIGHTS = "model.safetensors"
_FILES = ("config.json", "tokenizer_config.json", "tokenizer.json", WEIGHTS)


def local_folder(name: str) -> Path | None:
    """The folder that holds the encoder `name`, if it is on this computer."""
    if Path(name).is_dir():
        return Path(name)
    from huggingface_hub import try_to_load_from_cache

    found = try_to_load_from_cache(name, WEIGHTS)
    return Path(found).parent if isinstance(found, str) else None


def download(name: str, progress: Progress) -> None:
    check_installed()
    from huggingface_hub import snapshot_download

    try:
        snapshot_download(name, allow_patterns=list(_FILES))
    except Exception as error:
        raise EncoderError(f"{name} cannot be downloaded: {error}") from error
