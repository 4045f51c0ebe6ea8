"""Makes the pictures in docs/images. Run ``python -m tests.screenshots`` with a display.

Without one: ``xvfb-run -a -s "-screen 0 1600x1000x24" python -m tests.screenshots``.
"""

import os
import tempfile
from contextlib import contextmanager
from functools import reduce
from pathlib import Path

import numpy as np
from PyQt6.QtCore import QRect, Qt
from PyQt6.QtGui import QImage, qRgb
from PyQt6.QtWidgets import QApplication
from pytestqt.qt_compat import qt_api
from pytestqt.qtbot import QtBot

from dotgui.gui.app import data_folder
from dotgui.gui.frame.welcome import SampleHint
from dotgui.gui.settings import user_settings
from dotgui.gui.window import build_window
from tests import tutorial
from tests.gui.conftest import User

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
_COLOURS = 256
_FIGURE_WIDTH = 900


@contextmanager
def fresh_window(width, height):
    """A user at a window that recalls nothing, and a folder to work in."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["DOTGUI_SETTINGS"] = str(folder / "settings.ini")
        os.environ["DOTGUI_STATE"] = str(folder / "state")
        bench = build_window(user_settings(), data_folder())
        user = User(QtBot(None), bench)
        bench.shell.resize(width, height)
        user.choose("Light Theme")
        user.panel(SampleHint).button.click()
        with user.qtbot.waitExposed(bench.shell):
            bench.shell.show()
        user.choose("Reset Layout")
        try:
            yield user, folder
        finally:
            bench.worker.stop()
            bench.shell.close_guards.clear()
            bench.shell.close()


def photograph(user, widgets):
    shell = user.shell
    user.qtbot.wait(300)
    user.wait()
    # A message may name a file on this machine.
    shell.status_bar.clearMessage()
    areas = (shell.rect() if widget is shell else widget.geometry() for widget in widgets)
    return shell.grab(reduce(QRect.united, areas)).toImage()


def save(image, name):
    """Write a PNG with a palette, which is a third of the size."""
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    pixels = np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8)
    colours, counts = np.unique(pixels.view(np.uint32), return_counts=True)
    channels = colours.view(np.uint8).reshape(-1, 4)[:, 2::-1].astype(int)
    table, errors = [], np.full(len(colours), 3 * 255**2)
    for _ in range(_COLOURS):
        # Next comes the colour that is served worst, weighted by its area.
        worst = channels[np.argmax(errors * counts)]
        table.append(qRgb(*worst.tolist()))
        errors = np.minimum(errors, ((channels - worst) ** 2).sum(axis=1))
    indexed = image.convertToFormat(QImage.Format.Format_Indexed8, table)
    assert indexed.save(str(IMAGES / f"{name}.png"), quality=0)


def main():
    application = QApplication(["dotgui"])
    application.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    qt_api.set_qt_api("pyqt6")
    with fresh_window(1400, 860) as (user, _):
        user.open("sample:questions")
        tutorial.click_row(user, tutorial.pair_rows(user), 2)
        user.type_sentence("The farmer has a red tractor.")
        save(photograph(user, [user.shell]), "window")
    with fresh_window(1280, 800) as (user, folder):
        for name, subject in tutorial.follow(user, folder):
            if isinstance(subject, QImage):
                smooth = Qt.TransformationMode.SmoothTransformation
                save(subject.scaledToWidth(_FIGURE_WIDTH, smooth), f"tutorial-{name}")
            else:
                save(photograph(user, subject), f"tutorial-{name}")


if __name__ == "__main__":
    main()
