import sys
import threading

import pytest

from dotgui.parallel import process_count
from dotgui.progress import Cancelled, silent
from dotgui.threads import Threads


def test_results_come_in_order_and_reports_in_the_waiting_thread():
    reports = []

    def square(number, progress):
        progress("Squaring", number, 9)
        return number**2

    with Threads(lambda *report: reports.append((threading.current_thread(), *report))) as threads:
        assert list(threads.map(square, range(9))) == [n**2 for n in range(9)]
    assert reports == [(threading.current_thread(), "Squaring", n, 9) for n in range(9)]


def test_an_error_reaches_whoever_waits():
    with Threads(silent) as threads, pytest.raises(ZeroDivisionError):
        threads.start(lambda _: 1 / 0)()


def test_cancelling_ends_every_part_and_leaves_nothing_behind():
    before = threading.active_count(), sys.getswitchinterval()

    def endless(_, progress):
        while True:
            progress("Waiting", 0, 1)

    def cancel(*_):
        raise Cancelled

    with pytest.raises(Cancelled), Threads(cancel) as threads:
        list(threads.map(endless, range(20)))
    assert (threading.active_count(), sys.getswitchinterval()) == before


def test_parts_within_parts_share_the_threads_and_all_finish():
    before, counts = threading.active_count(), []

    def total(depth, progress):
        counts.append(threading.active_count())
        with Threads(progress) as threads:
            return sum(threads.map(total, [depth - 1] * 3)) if depth else 1

    assert total(4, silent) == 81
    assert max(counts) <= before + process_count(0)
