"""Renames a label throughout the corpus, as one undo step."""

from dotgui.corpus.label_edits import check_label, label_counts, rename_label
from dotgui.gui.widgets.edit_dialog import EditDialog
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench


def install(bench: Workbench) -> None:
    action = bench.shell.add_action(
        "Tree/labels", "Rename &Label Throughout…", lambda: _rename(bench), ["Shift+F2"]
    )
    bench.view.node_actions.append(action)
    bench.need_pair(action)


def _rename(bench: Workbench) -> None:
    session, place = bench.session, bench.view.current_node
    document, counts = session.document, label_counts(session.corpus)
    labels = [label for label, _ in counts.most_common()]
    node = session.pair.tree(place.side).nodes.get(place.node) if session.pair and place else None
    subject = "The label changes in every pair, on both sides."
    dialog = EditDialog(bench.shell, "Rename Label Throughout", subject)
    new_field = dialog.text("&New name", "", labels)
    old_field = dialog.text("&In place of", node.label if node else "".join(labels[:1]), labels)

    def make() -> tuple[str, str]:
        old, new = old_field.text(), new_field.text().strip()
        if old not in counts:
            raise ValueError(f"No node has the label “{old}”.")
        if new in ("", old):
            raise ValueError(f"Type a new name for “{old}” ({counted(counts[old], 'node')}).")
        check_label(new)
        return old, new

    def remark(names: tuple[str, str]) -> str:
        old, new = names
        merging = f" It merges “{old}” with the {counted(counts[new], 'node')} labelled “{new}”."
        return f"This renames {counted(counts[old], 'node')}." + merging * (new in counts)

    if (names := dialog.ask(make, remark)) and session.document is document:
        corpus, changed = rename_label(session.corpus, *names)
        if changed:
            session.edit("Rename Label", corpus)
        message = f"Renamed “{names[0]}” to “{names[1]}” in {counted(changed, 'node')}."
        bench.shell.say(message)
