"""Sets dotgui up in .venv beside this file, then runs it. Needs nothing but Python 3.11 or newer.

python3 start.py               open the window on a sample
python3 start.py ARGUMENTS     run "dotgui ARGUMENTS"
python3 start.py test [...]    run the tests; any further arguments go to pytest
python3 start.py check         run the linter, the formatter's check, mypy and the layer rules
"""

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

PROJECT = Path(__file__).resolve().parent
ENVIRONMENT = PROJECT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
OLDEST_PYTHON = (3, 11)
SAMPLE = "sample:questions"

# A file's tests stay together, as they share trained models.
IN_PARALLEL = ["-n", "auto", "--maxprocesses", "4", "--dist", "loadfile"]
CHECKS = (
    ("ruff", "check", "."),
    ("ruff", "format", "--check", "."),
    ("mypy",),
    ("lint-imports",),
)

# What Qt's wheels load but do not bring, and the Debian package of each.
QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def main(arguments):
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("dotgui needs Python {}.{} or newer.".format(*OLDEST_PYTHON))
    install_system_packages(missing_system_packages())
    if arguments[:1] == ["test"]:
        prepare_environment("test")
        return subprocess.call([PYTHON, "-m", "pytest", *IN_PARALLEL, *arguments[1:]], cwd=PROJECT)
    if arguments == ["check"]:
        prepare_environment("lint")
        codes = [subprocess.call([PROGRAMS / tool, *rest], cwd=PROJECT) for tool, *rest in CHECKS]
        return int(any(codes))
    prepare_environment()
    return subprocess.call([PYTHON, "-P", "-m", "dotgui", *(arguments or [SAMPLE])])


def missing_system_packages():
    """The Debian or Ubuntu packages that are needed and absent. Elsewhere there are none."""
    if sys.platform != "linux" or not shutil.which("apt-get"):
        return []
    missing = [package for library, package in QT_LIBRARIES.items() if not loads(library)]
    if not find_spec("ensurepip"):
        missing.append("python{}.{}-venv".format(*sys.version_info))
    return missing


def loads(library):
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def install_system_packages(packages):
    if not packages:
        return
    apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
    install = [*apt, "install", "--yes", "--no-install-recommends", *packages]
    say("dotgui needs system packages that are missing. Installing them with:")
    say("  " + " ".join(install))
    if shutil.which(apt[0]):
        # One unreachable source makes the update fail, yet the install may still work.
        step([*apt, "update"])
        if step(install):
            return
    say("They could not be installed. The window needs them: ask an administrator to run that.")


def prepare_environment(extra=""):
    """Make .venv and install into it, unless that was done for this pyproject.toml already."""
    recipe = (PROJECT / "pyproject.toml").read_bytes() + os.fsencode(PROJECT)
    stamp = ENVIRONMENT / f"installed-{extra}-{hashlib.sha256(recipe).hexdigest()[:16]}"
    if stamp.exists() and PYTHON.exists():
        return
    say(f"Installing dotgui and its Python packages in {ENVIRONMENT}")
    project = f".[{extra}]" if extra else "."
    # Making it again, perhaps with another Python, would mix the two.
    is_made = PYTHON.exists() and any(ENVIRONMENT.glob("installed-*"))
    if not (
        (is_made or step([sys.executable, "-m", "venv", ENVIRONMENT]))
        and step([PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "-qe", project])
    ):
        sys.exit(f"The install failed. Mend what is reported above, or delete {ENVIRONMENT}.")
    stamp.touch()


def step(command):
    """Run a step of the set-up, away from the standard input and output that dotgui will use."""
    return subprocess.call(command, cwd=PROJECT, stdin=subprocess.DEVNULL, stdout=sys.stderr) == 0


def say(message):
    print(message, file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
