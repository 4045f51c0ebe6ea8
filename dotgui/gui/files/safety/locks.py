"""Locks between windows. They lie in dotgui's data folder, and end with their process."""

import hashlib
import os
from contextlib import suppress
from pathlib import Path

from PyQt6.QtCore import QLockFile


def lock_for(path: Path, data_folder: Path) -> QLockFile:
    """The lock on `path`, not yet taken. Every name of one file gives the same lock."""
    folder = data_folder / "locks"
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    name = hashlib.sha256(os.fsencode(os.path.normcase(os.path.realpath(path)))).hexdigest()
    lock = QLockFile(str(folder / f"{name[:32]}.lock"))
    # However old it is, a lock is stale only when its process has gone.
    lock.setStaleLockTime(0)
    return lock


def take(lock: QLockFile) -> bool:
    """False if another window holds `lock`. A lock that cannot be written stops nobody."""
    return lock.tryLock(0) or lock.error() != QLockFile.LockError.LockFailedError
