"""Lets ``python -m dotgui`` stand for the ``dotgui`` command."""

from dotgui.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
