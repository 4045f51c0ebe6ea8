"""What all tests share: an invisible Qt, repeatable property tests and the outside corpora."""

import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ["QT_QPA_PLATFORM"] = "offscreen"
# Each process of a parallel run has one core, on which more threads only wait for each other.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
if sys.platform == "win32":
    # The offscreen platform does not find Windows' fonts by itself.
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))

settings.register_profile(
    "quick",
    max_examples=50,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=2000)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def cache(tmp_path_factory) -> Path:
    """The processes of a run share a cache of their own, and leave the user's alone."""
    folder = tmp_path_factory.getbasetemp()
    folder = (folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder) / "cache"
    os.environ["DOTGUI_CACHE"] = str(folder)
    return folder


@pytest.fixture
def own_cache(tmp_path, monkeypatch) -> Path:
    """An empty cache, which keeps even what was quick to learn."""
    monkeypatch.setenv("DOTGUI_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr("dotgui.cache.entries._SECONDS_WORTH_KEEPING", 0)
    return tmp_path / "cache"


@pytest.fixture(scope="session")
def data() -> Path:
    """The folder of real corpora, whose licences keep them out of this project."""
    default = Path(__file__).resolve().parents[2] / "shared" / "data"
    folder = Path(os.environ.get("DOTGUI_DATA", default))
    if not folder.is_dir():
        pytest.skip(f"no outside corpora in {folder}; set DOTGUI_DATA to their folder")
    return folder
