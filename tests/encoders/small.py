"""The small real encoder that the tests run."""

import pytest

SMALL = "sentence-transformers/all-MiniLM-L6-v2"


@pytest.fixture
def unagreed(monkeypatch):
    """No encoder has been agreed to, and what a test agrees to ends with it."""
    monkeypatch.setenv("DOTGUI_AGREED_ENCODERS", "")


@pytest.fixture
def neural(unagreed):
    for module in ("torch", "transformers"):
        pytest.importorskip(module, reason="the extra “neural” is not installed")


@pytest.fixture
def small(neural):
    from dotgui.encoders import request_encoder

    return request_encoder(SMALL)


@pytest.fixture
def empty_hub_cache(neural, monkeypatch, tmp_path):
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_CACHE", str(tmp_path / "hub"))
