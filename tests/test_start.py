import sys
from pathlib import Path

import pytest

import start


@pytest.mark.skipif(sys.platform != "linux", reason="system packages are installed only on Linux")
def test_a_missing_library_is_announced_before_it_is_installed(monkeypatch):
    events = []
    monkeypatch.setattr(start.shutil, "which", lambda program: program)
    monkeypatch.setattr(start.os, "geteuid", lambda: 1000)
    monkeypatch.setattr(start, "find_spec", lambda module: module)
    monkeypatch.setattr(start, "loads", lambda library: library != "libxcb-icccm.so.4")
    monkeypatch.setattr(start, "say", events.append)
    monkeypatch.setattr(start, "step", lambda command: events.append(command) or True)
    start.install_system_packages(start.missing_system_packages())
    *announcement, update, install = events
    assert " ".join(install) in announcement[-1]
    assert update == ["sudo", "apt-get", "update"]
    assert [word for word in install if word.startswith("lib")] == ["libxcb-icccm4"]


def test_the_environment_is_installed_again_only_when_the_project_changes(monkeypatch, tmp_path):
    steps = []
    monkeypatch.setattr(start, "PROJECT", tmp_path)
    monkeypatch.setattr(start, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(start, "PYTHON", Path(sys.executable))
    monkeypatch.setattr(start, "step", lambda command: steps.append(command) or True)
    installs = []
    for recipe in ("first", "first", "second"):
        (tmp_path / "pyproject.toml").write_text(recipe)
        start.prepare_environment("test")
        installs.append(sum("pip" in command for command in steps))
    assert installs == [1, 1, 2]
    assert sum("venv" in command for command in steps) == 1
