import threading
import time

from PyQt6.QtCore import QObject

from dotgui.gui.worker import Worker


def test_a_running_job_gives_way_to_an_urgent_one_and_then_starts_again(qtbot):
    owner, results = QObject(), []
    worker, started, urgent_done = Worker(owner), threading.Event(), threading.Event()

    def slow(progress):
        started.set()
        while not urgent_done.is_set():
            progress("Learning", 0, 1)
            time.sleep(0.001)
        return "slow"

    def urgent(progress):
        urgent_done.set()
        return "urgent"

    try:
        worker.submit("learn", "Learning", slow, results.append)
        qtbot.waitUntil(started.is_set)
        worker.submit("open", "Opening", urgent, results.append, urgent=True)
        qtbot.waitUntil(lambda: len(results) == 2)
    finally:
        worker.stop()
    assert results == ["urgent", "slow"]
