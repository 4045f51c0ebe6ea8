import runpy
import subprocess
import sys

import numba
import pytest

from dotgui.kernel import kernel


def test_a_kernel_that_cannot_be_cached_still_runs():
    # numba refuses to cache a function with no source file, as it does with no writable folder.
    namespace = {}
    exec(compile("def double(x): return 2 * x", "<nowhere>", "exec"), namespace)
    assert kernel(namespace["double"])(21) == 42


def test_a_kernel_runs_from_a_path_that_the_locale_cannot_spell(monkeypatch, tmp_path):
    # A cache outside the install is named after the path, as it is for a read-only install.
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    source = tmp_path / "Zo\udceb" / "doubling.py"
    try:
        source.parent.mkdir()
    except OSError:
        pytest.skip("this file system takes only Unicode names")
    source.write_text("def double(x): return 2 * x", encoding="utf-8")
    assert kernel(runpy.run_path(str(source))["double"])(21) == 42


def test_a_kernel_is_compiled_anew_when_one_that_it_imports_changes(tmp_path):
    head = "from dotgui.kernel import kernel\n"
    caller = "from inner import base\n@kernel\ndef outer(): return base() + 1\nprint(outer())"
    (tmp_path / "outer.py").write_text(head + caller)
    for value in (1, 20):
        (tmp_path / "inner.py").write_text(f"{head}@kernel\ndef base(): return {value}")
        printed = subprocess.check_output([sys.executable, tmp_path / "outer.py"], text=True)
        assert int(printed) == value + 1
