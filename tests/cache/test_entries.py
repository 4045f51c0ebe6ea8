import os
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from dotgui import cli
from dotgui.cache import entries, folder
from dotgui.cache.entries import Entry

pytestmark = pytest.mark.usefixtures("own_cache")


def learned(*content):
    """Whether the result had to be worked out."""
    calls = []
    assert Entry("test", content).get(list, lambda: calls.append(1) or [*content]) == [*content]
    return bool(calls)


def test_the_same_content_is_learned_once_and_other_content_anew():
    assert [learned("a", 1), learned("a", 1), learned("a", "1")] == [True, False, True]


def test_another_version_of_the_code_learns_anew(monkeypatch):
    learned("a")
    monkeypatch.setattr(entries, "_code_version", lambda: b"later")
    assert learned("a")


@pytest.mark.parametrize("share", [0, 0.1, 0.3, 0.5, 0.7, 0.9])
def test_a_damaged_entry_is_replaced(own_cache, share):
    learned("a" * 99)
    (file,) = own_cache.iterdir()
    data = file.read_bytes()
    place = int(share * len(data))
    file.write_bytes(data[:place])
    assert [learned("a" * 99), learned("a" * 99)] == [True, False]
    file.write_bytes(data[:place] + b"\xff" * 40 + data[place + 40 :])
    learned("a" * 99)


def test_a_folder_that_cannot_be_made_is_no_error(own_cache):
    own_cache.write_text("a file is in the way")
    assert learned("a") and learned("a")


@pytest.mark.parametrize(("name", "value"), [("DOTGUI_CACHE", "off"), ("DOTGUI_CACHE_MB", "0")])
def test_it_can_be_switched_off(own_cache, monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    assert learned("a") and learned("a") and not own_cache.exists()


def test_a_command_can_do_without_it(own_cache, tmp_path):
    line = ["link", "sample:english-french", "--method", "lexical", "-o", str(tmp_path / "a.xml")]
    assert cli.main([*line, "--no-cache"]) == 0
    assert folder.is_on() and not own_cache.exists()
    assert cli.main(line) == 0
    assert any(own_cache.iterdir())


def test_the_entries_used_longest_ago_make_room(own_cache, monkeypatch):
    monkeypatch.setenv("DOTGUI_CACHE_MB", "2.5")
    first, second, third = (Entry("test", [number]) for number in range(3))
    for entry in (first, second):
        entry.write(np.zeros(10**6, np.uint8))
    for file in own_cache.iterdir():
        os.utime(file, (1, 1))
    first.read(np.ndarray)
    third.write(np.zeros(10**6, np.uint8))
    assert [e.read(np.ndarray) is None for e in (first, second, third)] == [False, True, False]


def test_clearing_deletes_only_our_own_files(own_cache, capsys):
    learned("a")
    (own_cache / "thesis.npz").write_text("someone's work")
    assert cli.main(["cache", "--clear"]) == 0
    assert "holds 0 MB" in capsys.readouterr().out
    assert [file.name for file in own_cache.iterdir()] == ["thesis.npz"]


def test_writers_and_readers_of_one_entry_see_it_whole_or_not_at_all(own_cache):
    def use(number):
        entry = Entry("test", ["shared"])
        entry.write(np.full(50_000, number))
        if number % 5 == 0:
            folder.clear()
        found = entry.read(np.ndarray)
        return found is None or len(set(found.tolist())) == 1

    with ThreadPoolExecutor(4) as threads:
        assert all(threads.map(use, range(40)))
    assert not list(own_cache.glob("*.part"))
