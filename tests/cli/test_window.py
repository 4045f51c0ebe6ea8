import sys

import pytest

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is a display")


@on_linux
def test_without_a_display_dotgui_points_to_the_command_line(command, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    code, _, warnings = command("sample:aux-fronting")
    assert code == 2
    assert "no display" in warnings and "dotgui transform" in warnings


@on_linux
def test_a_qt_that_cannot_start_is_reported_and_does_not_abort(command, monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "absent")
    code, _, warnings = command("")
    assert code == 2
    assert "cannot open the window: Qt" in warnings


def test_the_window_is_given_the_files(command, monkeypatch):
    opened = []
    monkeypatch.setattr("dotgui.gui.app.run", lambda files: opened.append(files) or 0)
    assert command("sample:aux-fronting") == (0, "", "")
    assert opened == [["sample:aux-fronting"]]


def test_a_mistyped_command_is_not_taken_for_a_file(command):
    code, _, warnings = command("transfrom sample:aux-fronting")
    assert code == 2
    assert "neither a file nor a command" in warnings
