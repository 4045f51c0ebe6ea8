"""The dialogs that correct one node. Each gives the edited pair, or None if it is cancelled."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from PyQt6.QtWidgets import QLineEdit, QWidget

from dotgui.corpus import Corpus, Node, Pair, Phrase, Side, Tree, Word
from dotgui.corpus.dependency_edits import governor, set_head
from dotgui.corpus.label_edits import field_value, set_field
from dotgui.corpus.token_edits import add_word, edit_word, merge_tokens, next_word, split_token
from dotgui.corpus.tree_edits import add_phrase, possible_parents, reattach, relabel
from dotgui.corpus.vocabulary import LIST_FIELDS, Vocabulary, vocabulary_of
from dotgui.formats.penn.brackets import TRACE_LABEL
from dotgui.gui.canvas.attributes import node_name
from dotgui.gui.widgets.completion import Completion
from dotgui.gui.widgets.edit_dialog import EditDialog, links_dropped
from dotgui.gui.widgets.plain_text import menu_text

_CONLL_FIELDS = ("xpos", "feats", "misc")
_ANY_WORD, _ANY_PHRASE = Word(0, "", ""), Phrase(0, "", ())


@dataclass(frozen=True)
class NodeDialogs:
    parent: QWidget
    corpus: Corpus
    pair: Pair
    side: Side
    node: Node

    @property
    def tree(self) -> Tree:
        return self.pair.tree(self.side)

    def edit(self) -> Pair | None:
        node = self._subject()
        if isinstance(node, Word):
            return self._edit_word(node)
        dialog = self._dialog("Relabel")
        label = self._field(dialog, "&Label", node, "label")
        edge = self._field(dialog, "&Edge label", node, "edge")
        return self._ask(
            dialog, lambda: relabel(self.pair, self.side, node.id, label.text(), edge.text())
        )

    def add_phrase(self) -> Pair | None:
        parent = self.tree.parents.get(self.node.id)
        run = parent.children[parent.children.index(self.node) :] if parent else (self.node,)
        dialog = self._dialog("Add Phrase")
        label = self._field(dialog, "&Label", _ANY_PHRASE, "label")
        last = dialog.choice("&Up to", ["this node only", *map(self._name, run[1:])])
        last.setEnabled(len(run) > 1)

        def make() -> Pair:
            sisters = [node.id for node in run[: last.currentIndex() + 1]]
            return add_phrase(self.pair, self.side, sisters, label.text())

        return self._ask(dialog, make)

    def add_word(self, before: bool) -> Pair | None:
        dialog = self._dialog("Add Word Before" if before else "Add Word After")
        form, tag = dialog.text("&Word"), self._field(dialog, "&Tag", _ANY_WORD, "label")

        def make() -> Pair:
            word, label = form.text().strip(), tag.text()
            place = self.pair, self.side, self.node.id
            return add_word(*place, word, label, before=before, empty=label == TRACE_LABEL)

        return self._ask(dialog, make)

    def reattach(self) -> Pair | None:
        node, tree = self._subject(), self.tree
        parents = possible_parents(tree, node.id)
        ids, names = [parent.id for parent in parents], list(map(self._name, parents))
        if not (isinstance(node, Word) and tree.dependency):
            dialog = self._dialog("Reattach")
            under = dialog.choice("&Under", names, ids.index(tree.parents[node.id].id))
            return self._ask(
                dialog, lambda: reattach(self.pair, self.side, node.id, ids[under.currentIndex()])
            )
        dialog = self._dialog("Change Head")
        head = dialog.choice("&Head", ["none: a root", *names[1:]], ids.index(node.head or 0))
        relation = self._field(dialog, "&Relation", node, "edge")

        def make() -> Pair:
            above = governor(ids[head.currentIndex()])
            return set_head(self.pair, self.side, node.id, above, relation.text())

        return self._ask(dialog, make)

    def split(self) -> Pair | None:
        assert isinstance(self.node, Word)
        dialog = self._dialog("Split Token")
        parts = dialog.text("&Parts", self.node.form)
        return self._ask(
            dialog, lambda: split_token(self.pair, self.side, self.node.id, parts.text().split())
        )

    def merge(self) -> Pair | None:
        assert isinstance(self.node, Word)
        second = next_word(self.tree, self.node.id)
        subject = f"{self._name(self.node)} and {self._name(second)}"
        dialog = EditDialog(self.parent, "Merge Tokens", subject)
        form = dialog.text("&Word", self.node.form + second.form)
        return self._ask(
            dialog, lambda: merge_tokens(self.pair, self.side, self.node.id, form.text().strip())
        )

    def _edit_word(self, word: Word) -> Pair | None:
        dialog = self._dialog("Edit Word")
        form = dialog.text("&Word", word.form)
        tag = self._field(dialog, "&Tag", word, "label")
        lemma = dialog.text("&Lemma", word.lemma)
        title = "&Relation" if self.tree.dependency else "&Edge label"
        edge = self._field(dialog, title, word, "edge")
        names = dict.fromkeys([*_CONLL_FIELDS * self.tree.dependency, *self._vocabulary.attributes])
        fields = {name: self._field(dialog, _title(name), word, name) for name in names}

        def make() -> Pair:
            label, place = tag.text(), (self.side, word.id)
            empty = None if label == word.label else label == TRACE_LABEL
            pair = edit_word(
                self.pair, *place, form=form.text(), lemma=lemma.text(), tag=label, empty=empty
            )
            for name, field in fields.items():
                if field.text() != field_value(word, name):
                    pair = set_field(pair, *place, name, field.text().strip())
            return relabel(pair, *place, label, edge.text())

        return self._ask(dialog, make)

    def _subject(self) -> Node:
        """A projected phrase is edited through its word."""
        return self.tree.nodes[abs(self.node.id)] if self.tree.dependency else self.node

    def _dialog(self, title: str) -> EditDialog:
        return EditDialog(self.parent, title, self._name(self.node))

    def _ask(self, dialog: EditDialog, make: Callable[[], Pair]) -> Pair | None:
        return dialog.ask(make, lambda new: links_dropped(len(self.pair.links), len(new.links)))

    def _name(self, node: Node) -> str:
        if isinstance(node, Word):
            return f"{node.form} ({node.label or 'no tag'}, word {self.tree.words.index(node) + 1})"
        return node_name(self.tree, node.id)

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        return vocabulary_of(self.corpus, self.side)

    def _field(self, dialog: EditDialog, title: str, node: Node, name: str) -> QLineEdit:
        """A field that offers the corpus's values, and warns of one that it has never had."""
        old, known = field_value(node, name), self._vocabulary.values(node, name)
        listed = name in LIST_FIELDS
        field = dialog.text(title, old, () if listed else known)
        field.setCompleter(Completion(field, known, "|" * listed))
        dialog.cautions.append(
            lambda: self._vocabulary.warning(node, name, field.text()) * (field.text() != old)
        )
        return field


def _title(attribute: str) -> str:
    return f"&{attribute.upper()}" if attribute in _CONLL_FIELDS else menu_text(attribute)
