"""The menu that chooses how a corpus is linked. Its choices are edits, saved with the corpus."""

from dataclasses import replace
from pathlib import Path

from PyQt6.QtCore import QObject
from PyQt6.QtGui import QAction, QActionGroup

from dotgui.corpus import Origin
from dotgui.encoders.consent import agreed_encoder, named_encoder
from dotgui.formats import FormatError
from dotgui.gui.dialogs import file_to_open, show_error, tell
from dotgui.gui.encoders.dialog import EncoderDialog
from dotgui.gui.widgets.plain_text import menu_text
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench
from dotgui.linking import METHODS, Choice
from dotgui.linking.implicit import saved_choice
from dotgui.linking.settings import LinkSettings

_TOPIC = "link method"
_DICTIONARY = "dictionary"
_REMEDY = "Pairs may be left without links. Choose it again or drop it under Links → Method."
_IDLE_ENCODER = "The corpus names an encoder. To run it, choose Links → Method → Encoder."
_HINT = "Renew Suggestions for All Pairs applies it to the pairs that are linked already."


class LinkMethodMenu(QObject):
    def __init__(self, bench: Workbench, place: str) -> None:
        QObject.__init__(self, bench.shell)
        self._bench = bench
        self._menu = bench.shell.add_submenu(place, "Method")
        self._methods: dict[str, QAction] = {}
        group = QActionGroup(self)
        for name, method in METHODS.items():
            action = self._methods[name] = self._add(f"Method {name}", checkable=True)
            action.setText(f"{name}: {method.description}")
            action.triggered.connect(lambda _, name=name: self._choose(name))
            group.addAction(action)
        self._menu.addSeparator()
        self._add("Dictionary…").triggered.connect(self._choose_dictionary)
        self._forget = self._add("Drop the Dictionary")
        self._forget.triggered.connect(
            lambda: self._save("Drop Dictionary", replace(self._settings, dictionary=""))
        )
        self._add("Encoder…").triggered.connect(lambda: EncoderDialog(bench).open())
        self._menu.addSeparator()
        self._renew = self._add("Renew the Next Pair After Accepting", checkable=True)
        self._renew.triggered.connect(
            lambda on: self._save("Link Renewal", replace(self._settings, renew=on))
        )
        bench.session.state_changed.connect(self._show)
        bench.session.opened.connect(self._announce)
        bench.session.opened.connect(self._check_dictionary)
        self._show()

    @property
    def _settings(self) -> LinkSettings:
        return LinkSettings.of(self._bench.session.corpus)

    def _add(self, text: str, checkable: bool = False) -> QAction:
        action = QAction(text, self)
        action.setObjectName(text.rstrip("…"))
        action.setCheckable(checkable)
        self._menu.addAction(action)
        return action

    def _show(self) -> None:
        settings = self._settings
        self._menu.setEnabled(self._bench.session.pair is not None)
        for name, action in self._methods.items():
            action.setChecked(name == settings.method)
        self._forget.setVisible(bool(settings.dictionary))
        self._forget.setText(menu_text(f"Drop the Dictionary “{Path(settings.dictionary).name}”"))
        self._renew.setChecked(settings.renew)
        self._renew.setEnabled(settings.method in ("auto", "learned"))

    def _announce(self) -> None:
        """Name the method of a corpus that arrives with suggestions."""
        corpus, worker = self._bench.session.corpus, self._bench.worker

        def say(choice: Choice) -> None:
            if not self._bench.shell.status_bar.currentMessage():
                self._bench.shell.say(f"Linking method: {choice}.")

        worker.cancel(_TOPIC)
        if named_encoder(corpus) != agreed_encoder(corpus):
            self._bench.shell.say(_IDLE_ENCODER)
        elif any(link.origin is Origin.AUTOMATIC for pair in corpus for link in pair.links):
            worker.submit(_TOPIC, "Opening", lambda _: saved_choice(corpus), say, urgent=True)

    def _check_dictionary(self) -> None:
        """Opening goes ahead without it, and so may leave pairs unlinked."""
        settings, worker = self._settings, self._bench.worker

        def warn(error: Exception) -> None:
            tell(
                self._bench.shell,
                f"The corpus’s dictionary cannot be used.\n\n{error}\n\n{_REMEDY}",
            )

        worker.cancel(_DICTIONARY)
        if settings.dictionary:
            worker.submit(
                _DICTIONARY,
                "Opening",
                lambda _: settings.entries(),
                lambda _: None,
                warn,
                urgent=True,
            )

    def _choose(self, method: str) -> None:
        self._save("Link Method", replace(self._settings, method=method))
        self._bench.shell.say(f"Linking method: “{method}”. {_HINT}")

    def _choose_dictionary(self) -> None:
        shell, document = self._bench.shell, self._bench.session.document
        title = "Dictionary: a source word, a tab and a target word a line"
        if path := file_to_open(shell, title, document.folder):
            chosen = replace(self._settings, dictionary=str(path.absolute()))
            try:
                entries = chosen.entries()
            except FormatError as error:
                show_error(shell, error)
                return
            self._save("Choose Dictionary", chosen)
            self._bench.shell.say(
                f"The dictionary has {counted(len(entries), 'translation')}. {_HINT}"
            )

    def _save(self, name: str, settings: LinkSettings) -> None:
        session = self._bench.session
        if (corpus := settings.saved_in(session.corpus)) is not session.corpus:
            session.edit(name, corpus)
