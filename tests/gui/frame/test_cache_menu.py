"""The menu entries that keep and clear trained models."""

import pytest

from dotgui.cache import folder


@pytest.fixture(autouse=True)
def switch_back():
    yield
    folder.switch(True)


def test_models_are_kept_only_while_that_is_ticked_and_can_be_cleared(own_cache, user):
    def kept_after_trying():
        user.open("sample:aux-fronting")
        assert user.candidates()
        return list(own_cache.glob("*.npz"))

    user.choose("Keep Trained Models")
    assert user.shell.status_bar.currentMessage() == "The cache is switched off."
    assert not kept_after_trying()
    user.choose("Keep Trained Models")
    assert kept_after_trying()
    user.choose("Clear Kept Models")
    assert not list(own_cache.glob("*.npz"))
    assert "holds 0 MB" in user.shell.status_bar.currentMessage()


def test_the_tick_stays_off_while_the_environment_holds_the_cache_off(user, monkeypatch):
    user.choose("Keep Trained Models")
    monkeypatch.setenv("DOTGUI_CACHE", "off")
    user.choose("Keep Trained Models")
    assert not user.action("Keep Trained Models").isChecked()
