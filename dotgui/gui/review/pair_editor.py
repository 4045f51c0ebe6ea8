"""Starts a corpus, and adds, duplicates, deletes, weights, annotates and excludes its pairs."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from itertools import count
from typing import TYPE_CHECKING

from PyQt6.QtWidgets import QPlainTextEdit

from dotgui.corpus import Corpus, Pair, Status
from dotgui.corpus.headers import only_pairs
from dotgui.corpus.pair_edits import (
    duplicate_pair,
    toggle_excluded,
    weighted,
)
from dotgui.formats.penn.brackets import parse_pair
from dotgui.formats.penn.editing import fault_in, is_bracketed
from dotgui.gui.document import Document
from dotgui.gui.files.saving import may_discard
from dotgui.gui.review.sentence_dialog import TITLE, SentenceDialog
from dotgui.gui.transform.adding import with_new_pairs
from dotgui.gui.widgets.edit_dialog import EditDialog
from dotgui.gui.widgets.keys import unless_typing
from dotgui.gui.widgets.plain_text import exact_text
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress

if TYPE_CHECKING:
    from dotgui.model.new_pair import Draft

_UNTITLED = "Untitled"
_requests = count()


def install_new_corpus(bench: Workbench) -> None:
    bench.shell.add_action(
        "File/open", "&New Corpus…", partial(_new_corpus, bench), ["Ctrl+Shift+N"]
    )


def install(bench: Workbench) -> None:
    session, add = bench.session, partial(bench.shell.add_action, "Pair/edit")
    add("Ne&w Pair…", partial(_new_pair, bench), ["Ctrl+N"])

    def duplicate() -> None:
        corpus = duplicate_pair(session.corpus, session.index)
        session.edit("Duplicate Pair", corpus, session.index + 1)

    def delete() -> None:
        doomed = set(session.chosen)
        corpus = only_pairs(session.corpus, lambda index: index not in doomed)
        session.edit("Delete Pairs" if len(doomed) > 1 else "Delete Pair", corpus, min(doomed))

    def exclude() -> None:
        """All chosen pairs go the way of the current one."""
        if current := session.pair:
            out = current.status is Status.EXCLUDED
            session.edit_chosen(
                "Include Pair" if out else "Exclude Pair",
                lambda pair: (
                    toggle_excluded(pair) if (pair.status is Status.EXCLUDED) == out else pair
                ),
            )

    actions = [
        add("Dupli&cate Pair", duplicate, ["Ctrl+D"]),
        add("De&lete Pair", delete, ["Ctrl+Del"]),
        add("Weight and &Note…", partial(_annotate, bench), ["P"]),
        excluded := add("E&xclude Pair", exclude, ["X"]),
    ]
    excluded.setCheckable(True)
    for action in actions:
        unless_typing(action)
    align = add("Align &Sentences…", partial(_align_sentences, bench), ["Ctrl+Shift+M"])
    bench.need_pair(*actions, align)

    def tick() -> None:
        excluded.setChecked(session.pair is not None and session.pair.status is Status.EXCLUDED)

    session.pair_changed.connect(tick)


def _new_corpus(bench: Workbench) -> None:
    dialog = EditDialog(bench.shell, "New Corpus", "What are the two sides called?")
    fields = dialog.text("&Source", "source"), dialog.text("&Target", "target")

    def make() -> Corpus:
        source, target = (field.text().strip() for field in fields)
        if not source or not target or source == target:
            raise ValueError("Give each side a name of its own.")
        return Corpus((), source, target)

    corpus = dialog.ask(make)
    if corpus is not None and may_discard(bench):
        bench.session.open(Document(corpus, _UNTITLED, folder=bench.session.document.folder))


def _annotate(bench: Workbench) -> None:
    session, index = bench.session, bench.session.index
    pair = session.corpus[index]
    dialog = EditDialog(bench.shell, "Weight and Note", pair.source.sentence, width=480)
    weight = dialog.text("&Weight", str(pair.weight).removesuffix(".0"))
    note = QPlainTextEdit(pair.note)
    note.setTabChangesFocus(True)
    dialog.form.addRow("&Note", note)

    def make() -> Pair:
        try:
            number = float(weight.text().replace(",", "."))
        except ValueError:
            raise ValueError("The weight must be a number, such as 1 or 0.5.") from None
        return replace(weighted(session.corpus[index], number), note=exact_text(note))

    remark = "The grammar counts the pair as many times as its weight."
    document = session.document
    if (new := dialog.ask(make, lambda _: remark)) and session.document is document:
        session.go_to(index)
        session.edit_pair("Weight and Note", new)


def _align_sentences(bench: Workbench) -> None:
    session, before = bench.session, bench.session.corpus
    aligned = SentenceDialog(bench.shell, before, session.index).aligned()
    if aligned is None:
        return
    if session.corpus is not before:
        bench.shell.say("The sentences were not aligned: the corpus has changed meanwhile.")
        return
    session.edit(TITLE, aligned)

    def link(progress: Progress) -> Corpus:
        # Imported here, so that the window is up before the linkers' libraries have loaded.
        from dotgui.linking.implicit import link_unlinked

        return link_unlinked(aligned, progress)

    def arrive(linked: Corpus) -> None:
        if session.corpus is aligned and session.document.done[-1].after is aligned:
            session.amend(TITLE, linked)

    if not all(pair.links for pair in aligned):
        bench.worker.submit("link new pairs", "Linking the new pairs", link, arrive)


def _ask_sentences(bench: Workbench) -> tuple[str, str] | None:
    corpus, advice = bench.session.corpus, "Type two sentences, or their trees in brackets."
    dialog = EditDialog(bench.shell, "New Pair", advice, width=640)
    fields = dialog.text("&Source"), dialog.text("&Target")
    for field, name in zip(fields, (corpus.source_name, corpus.target_name), strict=True):
        field.setPlaceholderText(name)

    def make() -> tuple[str, str]:
        source, target = texts = [field.text().strip() for field in fields]
        for side, text in zip(("Source", "Target"), texts, strict=True):
            if is_bracketed(text) and (fault := fault_in(text)):
                cause = fault.cause.replace("marked ", "")
                raise ValueError(f"{side}, character {fault.start + 1}: {cause}")
        if not all(texts):
            raise ValueError("A pair needs both sides.")
        # A link index needs a partner, which a plain sentence cannot have.
        parse_pair(*(text if is_bracketed(text) else "(X x)" for text in texts))
        return source, target

    return dialog.ask(make)


def _new_pair(bench: Workbench) -> None:
    session, texts = bench.session, _ask_sentences(bench)
    if texts is None:
        return
    if not session.document.title:
        session.open(Document(session.corpus, _UNTITLED))
    document, corpus, models = session.document, session.corpus, bench.models

    def draft(progress: Progress) -> Draft:
        return models.drafts(corpus, [texts], progress)[0]

    def arrive(result: Draft) -> None:
        if session.document is not document:
            return
        session.edit("New Pair", with_new_pairs(session.corpus, [result.pair]), len(session.corpus))
        bench.view.setFocus()
        sides = " or the ".join(result.unparsed)
        message = f"There is no parse of the {sides} sentence. Correct the flat tree."
        bench.shell.say(message if sides else "")

    # Each request has a topic of its own, so that a second pair does not cancel the first.
    bench.worker.submit(f"new pair {next(_requests)}", "Parsing the new pair", draft, arrive)
