"""The manual's window, and what the manual says of the main one."""

import os
import re
import shutil
import sys

import pytest
from PyQt6.QtCore import QPoint, Qt, QUrl
from PyQt6.QtGui import QDesktopServices, QKeySequence, QTextDocument
from PyQt6.QtWidgets import QApplication

from dotgui.gui.manual.browser import ManualBrowser
from dotgui.gui.manual.pages import read_pages, search
from dotgui.gui.manual.shortcut_sheet import ShortcutSheet
from tests import tutorial
from tests.docs.manual import DOCS, PAGES, blocks, prose, table_rows

LEFT, CONTROL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier
PICTURE = QTextDocument.ResourceType.ImageResource.value


class Reader:
    def __init__(self, qtbot, browser):
        self.qtbot, self.browser, self.view = qtbot, browser, browser.view
        browser.activateWindow()
        qtbot.waitUntil(browser.isActiveWindow)

    def listed(self):
        everything = Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive
        return {item.text(0): item for item in self.browser.contents.findItems("", everything)}

    def choose(self, title):
        contents, item = self.browser.contents, self.listed()[title]
        contents.scrollToItem(item)
        self.qtbot.mouseClick(contents.viewport(), LEFT, pos=contents.visualItemRect(item).center())

    def click_link(self, text):
        cursor = self.view.document().find(text, 0, QTextDocument.FindFlag.FindCaseSensitively)
        cursor.setPosition(cursor.selectionStart() + 2)
        self.view.setTextCursor(cursor)
        self.qtbot.mouseClick(self.view.viewport(), LEFT, pos=self.view.cursorRect().center())

    def top_line(self):
        return self.view.cursorForPosition(QPoint(40, 8)).block().text()

    def press(self, key, modifier=Qt.KeyboardModifier.NoModifier):
        self.qtbot.keyClick(self.browser.focusWidget(), key, modifier)


def open_manuals():
    windows = QApplication.topLevelWidgets()
    return [shown for shown in windows if isinstance(shown, ManualBrowser) and shown.isVisible()]


@pytest.fixture
def reader(user, qtbot):
    user.press(Qt.Key.Key_F1)
    return Reader(qtbot, *open_manuals())


def test_f1_opens_one_manual_on_its_contents_and_it_closes_with_the_window(user, reader):
    assert reader.view.toPlainText().startswith("Manual")
    reader.choose("Keys")
    reader.browser.close()
    user.press(Qt.Key.Key_F1)
    assert open_manuals() == [reader.browser]
    assert reader.browser.windowTitle().startswith("Keys")
    user.shell.close()
    assert not reader.browser.isVisible()


def test_every_page_opens_from_the_list_with_its_pictures_and_no_markup(reader):
    opened, view = set(), reader.view
    for title, item in reader.listed().items():
        if item.flags() & Qt.ItemFlag.ItemIsSelectable:
            reader.choose(title)
            opened.add(view.page.name)
            assert not re.search(r"\|---|\]\(\w|\*\*\w", view.toPlainText()), title
            for name in re.findall(r'<img src="(.*?)"', view.toHtml()):
                picture = view.document().resource(PICTURE, QUrl(name))
                assert 0 < picture.deviceIndependentSize().width() < view.viewport().width()
    assert opened == {page.name for page in DOCS.glob("*.md")}


@pytest.mark.skipif(sys.platform != "linux", reason="other systems take only Unicode names")
def test_pictures_load_from_a_folder_that_the_locale_cannot_spell(qtbot, tmp_path):
    browser = ManualBrowser(shutil.copytree(DOCS, tmp_path / os.fsdecode(b"Zo\xeb")))
    qtbot.addWidget(browser)
    assert not browser.view.loadResource(PICTURE, QUrl("images/window.png")).isNull()
    assert browser.view.loadResource(PICTURE, QUrl("images/absent.png")).isNull()


def test_a_link_goes_to_its_section_and_back_and_forward_retrace_it(reader, qtbot):
    browser = reader.browser
    assert not browser.back.isEnabled()
    reader.choose("The window")
    reader.click_link("dotgui draw")
    assert reader.top_line() == "draw"
    assert browser.contents.currentItem().text(0) == "Commands"
    qtbot.mouseClick(browser.back, LEFT)
    assert browser.contents.currentItem().text(0) == "The window"
    assert "In a LaTeX paper" in reader.view.toPlainText()
    qtbot.mouseClick(browser.forward, LEFT)
    assert reader.top_line() == "draw" and not browser.forward.isEnabled()


def test_a_search_puts_prose_before_code(tmp_path):
    (tmp_path / "a.md").write_text("# Code\n`basis` is a `Basis`.")
    (tmp_path / "b.md").write_text("# Prose\nThe basis says how.")
    found = search(list(read_pages(tmp_path).values()), "basis")
    assert [section.heading for section in found] == ["Prose", "Code"]


def test_a_search_lists_sections_and_lights_its_words(reader, qtbot):
    reader.press(Qt.Key.Key_F, CONTROL)
    qtbot.keyClicks(reader.browser.focusWidget(), "RECOVERY journal")
    assert list(reader.listed())[:1] == ["The window"]
    reader.press(Qt.Key.Key_Return)
    first = reader.browser.contents.currentItem()
    assert first.text(0) == "The recovery journal"
    lit = {mark.cursor.selectedText().lower() for mark in reader.view.extraSelections()}
    assert lit == {"recovery", "journal"}
    reader.press(Qt.Key.Key_Return)
    assert reader.browser.contents.currentItem() is not first
    qtbot.keyClicks(reader.browser.search, " <zzz>")
    reader.press(Qt.Key.Key_Return)
    assert list(reader.listed()) == ["Nothing found"]
    reader.browser.search.clear()
    assert "Tutorial" in reader.listed() and not reader.view.extraSelections()


def test_a_narrower_window_shrinks_the_pictures_and_keeps_the_place(reader, qtbot):
    reader.view.follow(QUrl("tutorial.md#4-correct-a-link"))
    reader.browser.resize(640, 500)
    qtbot.waitUntil(lambda: reader.view.width() < 450)
    assert reader.view.horizontalScrollBar().maximum() == 0
    assert reader.top_line() == "4. Correct a link"


def test_the_page_follows_the_theme_and_keeps_the_place(user, reader, qtbot):
    reader.view.follow(QUrl("commands.md#convert"))
    light = reader.view.toHtml()
    try:
        user.choose("Dark Theme")
        qtbot.waitUntil(lambda: reader.view.toHtml() != light)
        assert reader.top_line() == "convert"
    finally:
        user.choose("System Theme")


def test_keys_in_the_manual_leave_the_corpus_alone(user, reader, qtbot):
    user.open("sample:aux-fronting")
    corpus = user.bench.session.corpus
    reader = Reader(qtbot, reader.browser)
    reader.press(Qt.Key.Key_A)
    reader.press(Qt.Key.Key_D, CONTROL)
    assert user.bench.session.corpus is corpus


def test_only_pages_are_shown_and_the_web_is_left_to_the_browser(qtbot, tmp_path, monkeypatch):
    page = "# Own\n\n[gone](gone.md) [web](https://example.org) <b>typed</b> ![lost](lost.png)"
    (tmp_path / "index.md").write_text(page, encoding="utf-8")
    handed = []
    monkeypatch.setattr(QDesktopServices, "openUrl", handed.append)
    browser = ManualBrowser(tmp_path)
    qtbot.addWidget(browser)
    browser.show()
    reader = Reader(qtbot, browser)
    reader.click_link("web")
    assert handed == [QUrl("https://example.org")]
    assert "<b>typed</b>" in browser.view.toPlainText()
    reader.click_link("gone")
    assert browser.view.toPlainText().startswith("Not found")


def listed_keys(user):
    user.choose("Keyboard Shortcuts")
    table = user.panel(ShortcutSheet).table
    for menu in map(table.topLevelItem, range(table.topLevelItemCount())):
        for entry in map(menu.child, range(menu.childCount())):
            texts = entry.text(1).split("  or  ")
            keys = (QKeySequence(text, QKeySequence.SequenceFormat.NativeText) for text in texts)
            yield (menu.text(0), entry.text(0)), {key.toString() for key in keys}


def test_the_page_of_keys_has_the_real_shortcuts(user):
    real = dict(listed_keys(user))
    sections = prose(DOCS / "keys.md").partition("\n## Outside")[0].split("\n## ")[1:]
    written = {
        (section.partition("\n")[0], command): set(keys.split(" or "))
        for section in sections
        for command, keys in table_rows(section)
    }
    # Each system has further keys for these.
    for entry in ("Edit", "Undo"), ("Edit", "Redo"):
        assert written.pop(entry) & real.pop(entry)
    assert written == real


def test_the_other_pages_name_only_keys_from_that_page():
    key = r"(?:(?:Ctrl|Alt|Shift)\+)+(?:\w+|\S)|\bF\d\b"
    known = set(re.findall(key, prose(DOCS / "keys.md"))) | {"Ctrl+wheel", "Ctrl+C", "F0"}
    for page in PAGES:
        assert set(re.findall(key, prose(page).replace("+Delete", "+Del"))) <= known, page.name


def test_the_example_feature_works(user):
    feature = {}
    exec(blocks(DOCS / "architecture.md", "python")[0], feature)
    feature["install"](user.bench)
    user.open("sample:aux-fronting")
    user.press(Qt.Key.Key_D, CONTROL | Qt.KeyboardModifier.AltModifier)
    assert user.bench.session.pair.weight == 2


def test_the_tutorial_can_be_followed(user, tmp_path):
    pictures = [name for name, _ in tutorial.follow(user, tmp_path)]
    assert pictures == re.findall(r"images/tutorial-(\w+)\.png", tutorial.TEXT)
