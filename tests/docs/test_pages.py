"""What the manual points to exists: pages, pictures, modules and benchmarks."""

import pkgutil
import re
import runpy
import shlex
import sys
import tomllib
from argparse import ArgumentParser
from importlib.util import find_spec

import pytest

from tests.docs.manual import DOCS, PAGES, ROOT, name_of, prose, text_of

every_page = pytest.mark.parametrize("page", PAGES, ids=name_of)
WHOLE = "\n".join(map(text_of, PAGES))
SCRIPTS = set(re.findall(r"python -m (tests(?:\.[a-z_]+)+)(?![\w.])([^`#\n]*)", WHOLE))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@every_page
def test_every_link_leads_somewhere(page):
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", text):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link
        # Only docs/ is installed.
        assert page.parent == ROOT or DOCS in target.resolve().parents, link


@every_page
def test_the_code_that_a_page_names_exists(page):
    for name in re.findall(r"`(dotgui(?:\.\w+)+)[`(]", prose(page)):
        pkgutil.resolve_name(name)
    for path in re.findall(r"[` ]((?:dotgui|tests)/[\w./]*)`", prose(page)):
        assert (ROOT / path).exists(), path


@every_page
def test_no_two_headings_of_a_page_share_an_anchor(page):
    assert len(anchors(page)) == len(re.findall(r"(?m)^#+ ", prose(page)))


def test_the_contents_list_every_page():
    listed = re.findall(r"\]\((\S+\.md)\)", prose(DOCS / "index.md"))
    assert {"index.md", *listed} == {page.name for page in DOCS.glob("*.md")}


def test_every_picture_is_shown():
    assert [path for path in (DOCS / "images").iterdir() if f"/{path.name})" not in WHOLE] == []


def test_the_wheel_holds_the_manual():
    wheel = tomllib.loads(text_of(ROOT / "pyproject.toml"))["tool"]["hatch"]["build"]["targets"]
    assert wheel["wheel"]["force-include"]["docs"] == "dotgui/shipped/docs"


def test_the_results_give_the_command_of_every_benchmark():
    modules = (ROOT / "tests" / "benchmarks").glob("*.py")
    runnable = {path.stem for path in modules if '"__main__"' in text_of(path)}
    named = re.findall(r"python -m tests\.benchmarks\.(\w+)", text_of(DOCS / "results.md"))
    assert set(named) == runnable


class Parsed(Exception):
    """Stops a script once it has read its arguments."""


@pytest.mark.parametrize(("module", "arguments"), sorted(SCRIPTS))
def test_a_script_exists_and_takes_its_arguments(module, arguments, monkeypatch, tmp_path):
    assert find_spec(module)
    if "--" not in arguments or sys.platform == "win32":
        return
    parse = ArgumentParser.parse_args

    def parse_and_stop(parser):
        raise Parsed(parse(parser, shlex.split(arguments)))

    monkeypatch.setattr(ArgumentParser, "parse_args", parse_and_stop)
    monkeypatch.setenv("DOTGUI_DATA", str(tmp_path))
    monkeypatch.delitem(sys.modules, module, raising=False)
    with pytest.raises((Parsed, SystemExit)) as stop:
        runpy.run_module(module, run_name="__main__")
    # Some look for their corpus first.
    assert stop.type is Parsed or "DOTGUI_DATA" in str(stop.value)
