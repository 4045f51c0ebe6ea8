import json

import pytest

import dotgui
from tests.evaluation.corpora import sleepers


@pytest.fixture(autouse=True)
def files(tmp_path):
    dotgui.save(sleepers(), tmp_path / "all.dotgui")
    dotgui.save(sleepers(["Cy", "Eve"]), tmp_path / "test.dotgui")


def test_the_table_gives_each_measure_with_its_interval(command):
    code, output, _ = command("evaluate all.dotgui --folds 2 --jobs 1")
    assert code == 0
    assert "2 folds: 6 tested" in output
    assert "Exact, % 66.7 30.0 – 90.3" in " ".join(output.split())


def test_json_lists_the_misses_of_a_test_set(command):
    _, output, _ = command("evaluate all.dotgui --test test.dotgui --reverse --json --jobs 1")
    (miss,) = json.loads(output)["misses"]
    assert (miss["pair"], miss["input"], miss["output"]) == ("2", "is Eve asleep", None)
    assert miss["expected"] == "Eve is asleep"
    assert "Eve" in miss["problem"]


def test_processes_give_the_figures_of_one(command, monkeypatch):
    monkeypatch.setenv("PYTHONHASHSEED", "7")
    line = "evaluate all.dotgui --folds 3 --json --jobs "
    assert command(line + "2") == command(line + "1")


@pytest.mark.parametrize(
    "flags", ["--folds 1", "--folds 10 --test test.dotgui", "--test absent", "--jobs some"]
)
def test_bad_input_is_refused(command, flags):
    code, output, warnings = command(f"evaluate all.dotgui {flags}")
    assert (code, output) == (2, "")
    assert flags.split()[0] in warnings or "absent" in warnings
