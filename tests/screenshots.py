"""Makes the README's picture of the window. Run ``python -m tests.screenshots`` with a display."""

from pathlib import Path

from PyQt6.QtTest import QTest
from PyQt6.QtWidgets import QApplication

from dotgui.gui.features.opening import open_files
from dotgui.gui.trial import Query
from dotgui.gui.window import build_window

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"


def settle(bench):
    QTest.qWait(300)
    while bench.worker.busy:
        QTest.qWait(300)


def main():
    application = QApplication(["dotgui"])
    bench = build_window()
    bench.shell.resize(1400, 820)
    bench.shell.show()
    open_files(bench, ["sample:questions"])
    settle(bench)
    bench.session.go_to(2)
    bench.trial.ask(Query("The farmer has a red tractor."))
    settle(bench)
    bench.shell.grab().save(str(IMAGES / "window.png"))
    bench.worker.stop()
    application.quit()


if __name__ == "__main__":
    main()
