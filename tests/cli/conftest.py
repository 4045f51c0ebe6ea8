import io
import sys

import pytest

from dotgui.cli import main


@pytest.fixture
def command(capsys, monkeypatch, tmp_path):
    """Runs ``dotgui`` in an empty folder, and gives its exit code, output and warnings."""
    monkeypatch.chdir(tmp_path)

    def run(line, given=""):
        data = given if isinstance(given, bytes) else given.encode()
        # The encoding that Windows gives a pipe.
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data), "cp1252"))
        try:
            code = main(line.split())
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run
