import json
from collections import defaultdict
from dataclasses import replace

import pytest
from PyQt6.QtCore import QEvent, QMimeData, QPoint, QPointF, QRect, QSettings, Qt, QUrl
from PyQt6.QtGui import QAction, QDragEnterEvent, QDropEvent, QEnterEvent, QKeySequence, QShortcut
from PyQt6.QtWidgets import QApplication, QLineEdit, QMenu, QMessageBox, QPushButton

from dotgui.formats import samples
from dotgui.gui.files.opening import open_files
from dotgui.gui.frame.welcome import SampleButtons, SampleHint, Welcome
from dotgui.gui.manual.shortcut_sheet import ShortcutSheet
from dotgui.gui.widgets.keys import let_commands_through
from dotgui.gui.window import build_window

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def settings(tmp_path):
    return QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat)


@pytest.fixture
def restart(qtbot, settings):
    """Closes the last window, and opens another with the same settings."""
    benches = []

    def start():
        if benches:
            benches[-1].shell.close()
        bench = build_window(settings)
        benches.append(bench)
        qtbot.addWidget(bench.shell, before_close_func=lambda _: bench.worker.stop())
        with qtbot.waitExposed(bench.shell):
            bench.shell.show()
        return bench

    return start


def click_sample(qtbot, bench):
    buttons = bench.shell.findChild(Welcome).findChildren(QPushButton)
    title = samples.about("aux-fronting").title
    with qtbot.waitSignal(bench.session.opened, timeout=60_000):
        qtbot.mouseClick(next(button for button in buttons if button.text() == title), LEFT)
    bench.worker.cancel_all()


def drop(widget, *urls):
    data, keys = QMimeData(), Qt.KeyboardModifier.NoModifier
    data.setUrls(urls)
    actions = Qt.DropAction.CopyAction | Qt.DropAction.MoveAction
    while not widget.acceptDrops():
        widget = widget.parentWidget()
    entry = QDragEnterEvent(QPoint(9, 9), actions, data, LEFT, keys)
    QApplication.sendEvent(widget, entry)
    if entry.isAccepted():
        QApplication.sendEvent(widget, QDropEvent(QPointF(9, 9), actions, data, LEFT, keys))
    QApplication.processEvents()
    return entry.isAccepted()


def test_a_first_start_offers_a_sample_whose_hint_stays_dismissed(qtbot, restart):
    bench = restart()
    assert not bench.view.isVisible()
    click_sample(qtbot, bench)
    hint = bench.shell.findChild(SampleHint)
    assert bench.view.isVisible() and hint.isVisible()
    qtbot.mouseClick(hint.button, LEFT)
    assert not hint.isVisible()
    bench = restart()
    click_sample(qtbot, bench)
    assert not bench.shell.findChild(SampleHint).isVisible()
    assert bench.recent.entries == []


def test_the_next_start_offers_a_recent_file(qtbot, restart, mislinked):
    bench = restart()
    with qtbot.waitSignal(bench.session.opened, timeout=60_000):
        open_files(bench, [str(mislinked)])
    bench = restart()
    recent = bench.shell.findChild(Welcome).recent
    assert recent.count() == 1
    with qtbot.waitSignal(bench.session.opened, timeout=60_000):
        qtbot.mouseClick(recent.viewport(), LEFT, pos=QPoint(9, 5))
    assert bench.session.document.path == mislinked


def test_the_recent_menu_opens_a_file_and_explains_a_missing_one(user, mislinked):
    other = mislinked.with_name("a&b.dotgui")
    other.write_bytes(mislinked.read_bytes())
    user.open(other)
    user.open(mislinked)
    menu = next(m for m in user.shell.findChildren(QMenu) if m.title() == "Open &Recent")

    def pick(row):
        menu.popup(QPoint())
        user.qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(menu.actions()[row]).center())
        user.wait()

    pick(1)
    assert user.bench.session.document.path == other
    mislinked.unlink()
    with user.answering(QMessageBox.StandardButton.Ok) as messages:
        pick(1)
    assert "pairs.dotgui" in messages[0]
    pick(-1)
    assert not menu.isEnabled()


def test_a_file_dropped_on_the_trees_opens_and_other_things_are_refused(user, mislinked):
    assert not drop(user.view.viewport(), QUrl("about:blank"))
    assert drop(user.view.viewport(), QUrl.fromLocalFile(str(mislinked)))
    user.wait()
    assert "misses" in user.drawn_text()


def test_position_and_layout_are_remembered_until_the_layout_is_reset(restart):
    shell = restart().shell
    shell.setGeometry(QRect(30, 40, 760, 700))
    shell.docks["Pairs"].close()
    frame = shell.geometry()
    shell = restart().shell
    assert shell.geometry().topLeft() == frame.topLeft()
    assert shell.height() == frame.height()
    assert not shell.docks["Pairs"].isVisible()
    shell.findChild(QAction, "Reset Layout").trigger()
    assert shell.docks["Pairs"].isVisible()


def test_the_annotate_layout_is_remembered_and_loses_no_panel(restart):
    restart().shell.findChild(QAction, "Annotate Layout").trigger()
    shell = restart().shell
    assert not shell.docks["Derivation"].isVisible()
    shell.findChild(QAction, "Transform Layout").trigger()
    assert shell.docks["Derivation"].isVisible()


def test_a_position_off_the_screen_is_ignored(restart):
    restart().shell.move(9000, 9000)
    shell = restart().shell
    assert shell.screen().geometry().contains(shell.geometry().topLeft())


@pytest.mark.parametrize("text", ["{", "7", json.dumps([[], [1], {"frame": "x"}])])
def test_damaged_settings_give_a_first_start(restart, settings, text):
    for name in ("placement", "recent"):
        settings.setValue(name, text)
    bench = restart()
    assert bench.recent.entries == []
    assert bench.shell.docks["Pairs"].isVisible()


def test_the_shortcut_sheet_finds_a_command_of_the_menus(user):
    user.press(Qt.Key.Key_Slash, Qt.KeyboardModifier.ControlModifier)
    sheet = user.panel(ShortcutSheet)
    user.qtbot.keyClicks(sheet.search, "two treebanks")
    menu = sheet.table.topLevelItem(0)
    keys = QKeySequence("Ctrl+Shift+O").toString(QKeySequence.SequenceFormat.NativeText)
    assert (sheet.table.topLevelItemCount(), menu.text(0), menu.childCount()) == (1, "File", 1)
    assert [menu.child(0).text(column) for column in (0, 1)] == ["Open Two Treebanks", keys]
    user.qtbot.keyClick(sheet.search, Qt.Key.Key_Escape)
    assert not sheet.isVisible()


def test_no_two_actions_share_a_shortcut(user):
    owners = defaultdict(list)
    for action in user.shell.findChildren(QAction):
        for key in action.shortcuts():
            owners[key.toString()].append(action.text())
    for shortcut in user.shell.findChildren(QShortcut):
        if shortcut.context() == Qt.ShortcutContext.WindowShortcut:
            owners[shortcut.key().toString()].append(shortcut.objectName())
    for menu in user.shell.menus.values():
        owners[QKeySequence.mnemonic(menu.title()).toString()].append(menu.title())
    assert {key: names for key, names in owners.items() if len(names) > 1} == {}


class GreedyField(QLineEdit):
    """It claims every key, as fields on X11 claim some that they do not in these tests."""

    def event(self, event):
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        return super().event(event)


def test_a_text_field_leaves_commands_to_the_menus_and_keeps_its_own_undo(user, mislinked):
    user.open(mislinked)
    user.choose("Duplicate Pair")
    field = GreedyField(user.shell)
    let_commands_through(user.shell)
    field.show()
    field.setFocus()
    user.press(Qt.Key.Key_A)
    for key in (Qt.Key.Key_R, Qt.Key.Key_Z):
        assert field.text() == "a"
        field.setFocus()
        user.press(key, Qt.KeyboardModifier.ControlModifier)
    assert (len(user.bench.session.corpus), field.text()) == (3, "")
    assert user.bench.trial.query.reverse


def test_the_menus_are_in_order_and_none_is_empty(user):
    menus = user.shell.menus
    assert list(menus) == ["File", "Edit", "Links", "Tree", "Pair", "Transform", "View", "Help"]
    assert [name for name, menu in menus.items() if menu.isEmpty()] == []


def test_every_sample_is_in_sight_in_a_small_window_and_says_what_it_shows(user):
    user.shell.resize(1024, 700)
    user.wait()
    offer = user.panel(SampleButtons)
    buttons = offer.findChildren(QPushButton)
    for name, button in zip(samples.sample_names(), buttons, strict=True):
        assert button.visibleRegion().boundingRect() == button.rect()
        QApplication.sendEvent(button, QEnterEvent(QPointF(), QPointF(), QPointF()))
        assert samples.about(name).description.startswith(offer.about.text())


def test_samples_that_start_alike_each_offer_their_own_sentences(user, monkeypatch):
    about = samples.about
    monkeypatch.setattr(samples, "about", lambda n: replace(about(n), sentences=("It rains .", n)))
    with user.qtbot.waitSignal(user.bench.session.opened, timeout=60_000):
        open_files(user.bench, ["sample:english-french"])
    offered = [action.text() for action in user.try_panel.examples.menu().actions()]
    assert offered == ["It rains .", "english-french"]
