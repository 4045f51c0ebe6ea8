"""View → Show: edge labels, secondary edges, the attributes under words and the grammar's layer."""

from dataclasses import replace
from functools import partial
from typing import Any

from PyQt6.QtCore import QObject
from PyQt6.QtGui import QAction

from dotgui.corpus import Side
from dotgui.corpus.vocabulary import attribute_names
from dotgui.gui.preferences import Preference
from dotgui.gui.widgets.plain_text import menu_text
from dotgui.gui.workbench import Workbench

_ATTRIBUTES = "attributes under words"
_PAIRS_LOOKED_AT = 300


class DetailsMenu(QObject):
    def __init__(self, bench: Workbench) -> None:
        QObject.__init__(self, bench.shell)
        self._bench = bench
        self._switch("&Edge Labels", "edge_labels", [], True)
        self._switch("&Secondary Edges", "secondary_edges", [], True)
        self._switch("&Grammar’s Layer", "grammar_layer", ["Ctrl+Shift+L"], False)
        self.attributes = bench.shell.add_submenu("View/details", "&Under Words")
        self.attributes.aboutToShow.connect(self._list_attributes)
        bench.session.opened.connect(self._follow_model)
        bench.session.edited.connect(self._follow_model)
        kept = bench.memory.recall(_ATTRIBUTES)
        if isinstance(kept, list):
            self._change("attributes", tuple(name for name in kept if isinstance(name, str)))

    def _switch(self, text: str, field: str, keys: list[str], always: bool) -> None:
        def show(on: bool) -> None:
            action.setChecked(on)
            self._change(field, on)

        preference = Preference(
            self._bench,
            field.replace("_", " "),
            (False, True),
            lambda kind: always or not (kind.translations or kind.deep),
            show,
        )
        action: QAction = self._bench.shell.add_action(
            "View/details", text, lambda: preference.choose(action.isChecked()), keys
        )
        action.setCheckable(True)
        preference.suit_corpus()

    def _follow_model(self) -> None:
        self._change("copying", not self._bench.session.corpus.settings.get("plain"))

    def _change(self, field: str, value: Any) -> None:
        view = self._bench.view
        view.show_details(replace(view.details, **{field: value}))

    def _list_attributes(self) -> None:
        session, shown = self._bench.session, self._bench.view.details.attributes
        pairs = session.corpus.pairs[:_PAIRS_LOOKED_AT] + ((session.pair,) if session.pair else ())
        self.attributes.clear()
        names = attribute_names(pair.tree(side) for pair in pairs for side in Side)
        for name in dict.fromkeys(["lemma", *names, *shown]):
            action = QAction(menu_text(name), self.attributes)
            action.setCheckable(True)
            action.setChecked(name in shown)
            action.triggered.connect(partial(self._choose_attribute, name))
            self.attributes.addAction(action)

    def _choose_attribute(self, name: str, on: bool) -> None:
        others = tuple(other for other in self._bench.view.details.attributes if other != name)
        names = (*others, name) if on else others
        self._bench.memory.keep(_ATTRIBUTES, names)
        self._change("attributes", names)
