"""Opens the window, or says why it cannot open."""

from argparse import Namespace

from dotgui.cli.console import Exit, warn
from dotgui.cli.display import window_obstacle


def run(arguments: Namespace) -> int:
    if obstacle := window_obstacle():
        warn(
            f"cannot open the window: {obstacle}\n"
            "The command line works without it: see “dotgui --help”, or try\n"
            '  echo "Mary who is sleeping is happy" | dotgui transform sample:aux-fronting'
        )
        return Exit.BAD_INPUT
    from dotgui.gui import app

    return app.run(arguments.files)
