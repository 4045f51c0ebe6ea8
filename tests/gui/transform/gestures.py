"""What a user does in the panels that show results."""

from dataclasses import replace

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QToolButton

LEFT = Qt.MouseButton.LeftButton


def click_cell(user, table, row, column):
    position = table.visualItemRect(table.item(row, column)).center()
    user.qtbot.mouseClick(table.viewport(), LEFT, pos=position)
    user.wait()
    return position


def press_button(user, name):
    buttons = user.shell.findChildren(QToolButton)
    user.qtbot.mouseClick(next(b for b in buttons if b.defaultAction() is user.action(name)), LEFT)
    user.wait()


def column(table, index):
    return [table.item(row, index).text() for row in range(table.rowCount())]


def outweigh(user, index):
    session = user.bench.session
    session.edit("Weigh", session.corpus.with_pair(index, replace(session.corpus[index], weight=9)))
    user.wait()
