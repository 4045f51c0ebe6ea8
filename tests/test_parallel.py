import os
from operator import attrgetter

import pytest

from dotgui import parse_tree
from dotgui.formats.limits import MAX_DEPTH
from dotgui.parallel import Pool, ProcessLost


def test_an_error_reaches_the_caller_and_the_process_goes_on():
    with Pool(int, 1) as pool:
        bad, good = pool.submit("x"), pool.submit("3")
        assert isinstance(bad.exception(), ValueError)
        assert good.result() == 3


def test_a_process_that_dies_is_reported():
    with Pool(os._exit, 1) as pool, pytest.raises(ProcessLost):
        pool.submit(1).result()


def test_processes_keep_linear_algebra_to_one_thread(monkeypatch):
    monkeypatch.delenv("OPENBLAS_NUM_THREADS", raising=False)
    with Pool(os.getenv, 1) as pool:
        assert pool.submit("OPENBLAS_NUM_THREADS").result() == "1"
    assert "OPENBLAS_NUM_THREADS" not in os.environ


def test_the_deepest_tree_can_be_sent():
    depth = MAX_DEPTH - 1
    with Pool(attrgetter("sentence"), 1) as pool:
        assert pool.submit(parse_tree("(A " * depth + "x" + ")" * depth)).result() == "x"


def test_the_deepest_tree_can_be_sent_back():
    depth = MAX_DEPTH - 1
    with Pool(parse_tree, 1) as pool:
        assert pool.submit("(A " * depth + "x" + ")" * depth).result().sentence == "x"
