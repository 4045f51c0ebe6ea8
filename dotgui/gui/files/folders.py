"""Where the file dialogs start when a document has no file of its own."""

import os
from pathlib import Path

from platformdirs import user_documents_path

import dotgui


def default_folder() -> Path:
    """The working folder, unless work would be unsafe there, as it is in dotgui's own."""
    installed = Path(dotgui.__file__).resolve().parents[1]
    if os.access(".", os.W_OK) and Path(os.path.realpath(".")) != installed:
        return Path()
    documents = user_documents_path()
    return documents if documents.is_dir() else Path.home()
