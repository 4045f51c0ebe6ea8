import errno
import os
import sys

import pytest

from dotgui.cli import convert, main


@pytest.mark.parametrize(("platform", "code"), [("linux", errno.EPIPE), ("win32", errno.EINVAL)])
def test_a_reader_that_stops_early_ends_the_command_quietly(monkeypatch, platform, code):
    def run(arguments):
        patch.setattr(sys, "platform", platform)
        raise OSError(code, os.strerror(code))

    with open(os.devnull, "w") as output, monkeypatch.context() as patch:  # noqa: PTH123
        patch.setattr(convert, "run", run)
        patch.setattr(sys, "stdout", output)
        assert main(["convert", "a.mrg", "-o", "b.mrg"]) == 141
