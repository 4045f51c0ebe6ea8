"""The ``dotgui`` command: thin commands over the Python API, one module each."""

import errno
import os
import sys
from collections.abc import Sequence

from dotgui.cache.folder import switched_off
from dotgui.cli.arguments import parse_arguments
from dotgui.cli.console import Exit, plain_warnings, use_utf8, warn
from dotgui.collector import collect_rarely
from dotgui.formats import FormatError
from dotgui.formats.text.files import reading_files
from dotgui.parallel import ProcessLost, single_threaded_blas


@single_threaded_blas()
def main(argv: Sequence[str] | None = None) -> int:
    """Run one command line and give its exit code."""
    use_utf8()
    collect_rarely()
    try:
        arguments = parse_arguments(sys.argv[1:] if argv is None else argv)
        # Training opens dictionaries and tables by their paths, and needs the encoding too.
        encoding = getattr(arguments, "encoding", None)
        with plain_warnings(), switched_off(arguments.no_cache), reading_files(encoding):
            return int(arguments.run(arguments))
    except (FormatError, ProcessLost) as error:
        warn(str(error))
        return Exit.BAD_INPUT
    except MemoryError:
        warn("there is not enough memory for this: try fewer pairs, or shorter sentences")
        return Exit.BAD_INPUT
    except KeyboardInterrupt:
        return Exit.INTERRUPTED
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        # Python flushes standard output once more as it exits, which would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.BROKEN_PIPE


def _is_closed_pipe(error: OSError) -> bool:
    # Windows calls a write to a pipe that nobody reads an invalid argument.
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return on_windows or isinstance(error, BrokenPipeError)
