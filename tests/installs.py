"""Installs the last commit from a wheel and from a git URL, and uses each install as a user would.

Run ``python -m tests.installs``. It needs git and a package index, so pytest leaves it out.
"""

import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import time
import venv
import warnings
import zipfile
from argparse import ArgumentParser
from contextlib import chdir
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
AWKWARD_NAME = "Zoë 树库"
SHIPPED = ("docs/", "resources/", "sample_corpora/")
SAMPLE = "sample:questions"
STATEMENT, QUESTION = "Zoë chased the cat.", "Did Zoë chase the cat?"
FIGURE_MARKS = {"svg": b"<svg", "pdf": b"%PDF", "png": b"PNG", "tex": b"tikzpicture"}
STRICT = {"PYTHONWARNDEFAULTENCODING": "1", "PYTHONIOENCODING": "cp1252"}
"""Reliance on the default encoding is reported, and pipes have the one of Western Windows."""
PATIENCE_SECONDS = 600
"""Only a guard against hanging: the first parse compiles the kernels."""


def main():
    parser = ArgumentParser(prog="python -m tests.installs", description=__doc__.splitlines()[0])
    parser.add_argument(
        "--installed", action="store_true", help="only check the dotgui that this Python has"
    )
    installed = parser.parse_args().installed
    with tempfile.TemporaryDirectory(prefix="dotgui ", ignore_cleanup_errors=True) as name:
        (check_this_install if installed else check_both_installs)(Path(name))


def check_both_installs(folder):
    clone = folder / "clone"
    # As Git for Windows does by default.
    run("git", "clone", "--quiet", "--config", "core.autocrlf=true", ROOT, clone)
    assert b"\r" not in (clone / ".ci" / "run").read_bytes()
    wheel = build_wheel(clone, folder)
    for kind, source in (("wheel", wheel), ("git URL", f"git+{clone.as_uri()}")):
        print(f"Installing from a {kind}", flush=True)
        python = new_environment(folder / AWKWARD_NAME / kind, source)
        if subprocess.call([python, "-P", __file__, "--installed"], env=clean_variables() | STRICT):
            sys.exit(f"The install from a {kind} does not work.")
    print("Both installs work.")


def build_wheel(clone, folder):
    """Builds the sdist, and the wheel from that, and checks what they hold."""
    print("Building the sdist and the wheel", flush=True)
    tracked = set(run("git", "-C", clone, "ls-files", "-z").split("\0")) - {""}
    for stray in ("notes.txt", "docs/.DS_Store", "sample_corpora/questions/source.mrg~"):
        (clone / stray).touch()
    run(new_environment(folder / "builder", "build"), "-m", "build", "-o", folder, clone)
    (sdist,), (wheel,) = folder.glob("*.tar.gz"), folder.glob("*.whl")

    with tarfile.open(sdist) as archive:
        names = {name.partition("/")[2] for name in archive.getnames()}
    assert names - tracked == {"PKG-INFO"}, names - tracked
    assert "LICENSE" in names

    with zipfile.ZipFile(wheel) as archive:
        names = set(archive.namelist())
    metadata = {name for name in names if ".dist-info/" in name}
    expected = {name for name in tracked if name.startswith("dotgui/")}
    expected |= {f"dotgui/shipped/{name}" for name in tracked if name.startswith(SHIPPED)}
    assert names - metadata == expected, (names - metadata) ^ expected
    assert any(name.endswith("/LICENSE") for name in metadata)
    return wheel


def new_environment(folder, requirement):
    venv.create(folder, with_pip=True, symlinks=os.name != "nt")
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    run(python, "-m", "pip", "install", "--quiet", requirement)
    return python


def clean_variables():
    return {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def run(*command, text=""):
    """The command's output. If it fails, so does the script."""
    done = subprocess.run(
        command,
        input=text,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        env=clean_variables(),
    )
    if done.returncode or re.search(r"[/\\]dotgui[/\\]\S+ EncodingWarning", done.stderr):
        line = " ".join(map(str, command))
        sys.exit(f"{line}\nended with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def check_this_install(folder):
    import dotgui

    assert not Path(dotgui.__file__).resolve().is_relative_to(ROOT), "this is the checkout's dotgui"
    # numba, lemminflect and regex set the warning off too, harmlessly.
    warnings.filterwarnings("ignore", category=EncodingWarning)
    warnings.filterwarnings("error", category=EncodingWarning, module="dotgui")
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    if sys.platform == "win32":
        # The offscreen platform does not find Windows' fonts by itself.
        os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))
    # The name stays usable where the locale cannot spell it.
    work = folder / os.fsdecode(AWKWARD_NAME.encode())
    work.mkdir()
    with chdir(work):
        for check in (check_commands, check_api, check_window):
            check(work)
            print(f"  {check.__name__.removeprefix('check_')}: works", flush=True)


def check_commands(folder):
    command = Path(sysconfig.get_path("scripts"), "dotgui")
    corpus, trees = folder / "linked.dotgui", (folder / "source.mrg", folder / "target.mrg")
    run(command, "convert", SAMPLE, "-o", *trees, "--to", "penn")
    run(command, "link", *trees, "-o", corpus)
    assert run(command, "transform", corpus, text=STATEMENT).strip() == QUESTION
    back = run(command, "transform", SAMPLE, "--reverse", "--jobs", "2", text=f"{QUESTION}\n" * 4)
    assert back.splitlines() == [STATEMENT] * 4, back
    assert "%" in run(command, "evaluate", "sample:aux-fronting", "--folds", "2", "--jobs", "2")
    for extension, mark in FIGURE_MARKS.items():
        figure = folder / f"pair.{extension}"
        run(command, "draw", corpus, "--pair", "1", "-o", figure)
        assert mark in figure.read_bytes(), figure


def check_api(folder):
    import dotgui
    from dotgui.formats.samples import sample_names

    assert sample_names() == sorted(
        path.parent.name for path in ROOT.glob("sample_corpora/*/*.toml")
    )
    for name in sample_names():
        corpus = dotgui.load(f"sample:{name}")
        dotgui.save(corpus, folder / "copy.dotgui")
        assert dotgui.load(folder / "copy.dotgui").pairs == corpus.pairs, name
    best = dotgui.train(dotgui.load(SAMPLE)).transform(STATEMENT)[0]
    assert best.sentence == QUESTION, best.sentence
    assert dotgui.to_nltk(best.tree).leaves()[0].lower() == "did"


def check_window(folder):
    from PyQt6.QtCore import qInstallMessageHandler
    from PyQt6.QtGui import QAction
    from PyQt6.QtTest import QTest
    from PyQt6.QtWidgets import QApplication

    from dotgui.gui.files.opening import open_files
    from dotgui.gui.manual.browser import ManualBrowser
    from dotgui.gui.transform.try_panel import TryPanel
    from dotgui.gui.window import build_window

    qInstallMessageHandler(report)
    application = QApplication(["dotgui"])
    bench = build_window(data_folder=folder / "state")
    shell = bench.shell

    def wait():
        deadline = time.monotonic() + PATIENCE_SECONDS
        while bench.worker.busy:
            assert time.monotonic() < deadline, "the window is still busy"
            QTest.qWait(20)

    try:
        shell.show()
        open_files(bench, [SAMPLE])
        wait()
        assert bench.view.items(), "no pair is drawn"
        check_icons(shell)
        panel = shell.findChild(TryPanel)
        panel.field.setText(STATEMENT)
        panel.field.returnPressed.emit()
        wait()
        assert panel.table.item(0, 0).text() == QUESTION
        shell.findChild(QAction, "Manual").trigger()
        (manual,) = (w for w in application.topLevelWidgets() if isinstance(w, ManualBrowser))
        check_manual(manual.view)
    finally:
        bench.worker.stop()
        shell.close_guards.clear()
        shell.close()


def report(kind, context, message):
    # The offscreen platform says this of whatever needs a window manager.
    if not message.startswith("This plugin does not support"):
        print(message, file=sys.stderr)


def check_icons(shell):
    from dotgui.gui.widgets.icons import icon
    from dotgui.resources import resource_path

    icons = {
        path.stem: icon(path.stem, shell.palette()) for path in resource_path("icons").iterdir()
    }
    icons |= {action.text(): action.icon() for action in shell.toolbar.actions() if action.text()}
    icons["the window"] = shell.windowIcon()
    for name, drawing in icons.items():
        image = drawing.pixmap(24).toImage()
        pixels = {image.pixel(x, y) for x in range(image.width()) for y in range(image.height())}
        assert len(pixels) > 1, f"the icon of {name} is blank"


def check_manual(view):
    from PyQt6.QtCore import QUrl
    from PyQt6.QtGui import QTextDocument

    from dotgui.resources import shipped_folder

    for page in shipped_folder("docs").glob("*.md"):
        view.follow(QUrl(page.name))
        assert view.toPlainText().startswith(view.page.title), page
    for picture in shipped_folder("docs/images").iterdir():
        address = QUrl(f"images/{picture.name}")
        image = view.loadResource(QTextDocument.ResourceType.ImageResource.value, address)
        assert not image.isNull(), picture


if __name__ == "__main__":
    main()
