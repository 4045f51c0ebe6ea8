"""What the window remembers from one start to the next."""

import json
import os

from PyQt6.QtCore import QSettings


def user_settings() -> QSettings:
    """The user's own settings, or the file that ``DOTGUI_SETTINGS`` names."""
    if path := os.environ.get("DOTGUI_SETTINGS"):
        return QSettings(path, QSettings.Format.IniFormat)
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "dotgui", "dotgui")


class Memory:
    """Named JSON values. Without `settings`, they last only as long as the window."""

    def __init__(self, settings: QSettings | None = None) -> None:
        self._settings = settings
        self._texts: dict[str, str] = {}

    def keep(self, name: str, value: object) -> None:
        if self._settings is None:
            self._texts[name] = json.dumps(value)
        else:
            self._settings.setValue(name, json.dumps(value))

    def recall(self, name: str) -> object:
        """The value, or None. Anyone can edit the file, so the caller checks what it gets."""
        text = self._texts.get(name, "") if self._settings is None else self._settings.value(name)
        try:
            return json.loads(text)
        except (TypeError, ValueError):
            return None
