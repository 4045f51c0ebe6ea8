from dataclasses import replace

from PyQt6.QtCore import Qt

import dotgui
from dotgui.gui.labelling.dialog import LabelDialog
from dotgui.gui.widgets.edit_dialog import EditDialog
from dotgui.labelling.attributes import Attribute


def test_ticked_labels_are_taken_as_one_undo_step(user, tmp_path, monkeypatch):
    corpus = dotgui.load("sample:english-deep")
    whole = corpus[0].source
    blank = Attribute("edge").filled(whole, {word.id: "" for word in whole.words})
    dotgui.save(corpus.with_pair(0, replace(corpus[0], source=blank)), tmp_path / "a.dotgui")
    user.open(tmp_path / "a.dotgui")
    rows = {}

    def untick_horse(dialog):
        dialog.threshold.setValue(0)
        for row in range(dialog.table.rowCount()):
            word, *cells = (dialog.table.item(row, n) for n in range(6))
            rows[word.text()] = [cell.text() for cell in cells]
            if word.text() == "horse":
                word.setCheckState(Qt.CheckState.Unchecked)
        return True

    monkeypatch.setattr(EditDialog, "exec", lambda dialog: dialog.ok.isEnabled())
    monkeypatch.setattr(LabelDialog, "exec", untick_horse)
    user.choose("Suggest Source Labels")
    user.wait()
    session = user.bench.session
    taken = {word.form: word.edge for word in session.pair.source.words}
    assert taken == {"feed": "ROOT", "farmer": rows["farmer"][1], "horse": ""}
    assert rows["farmer"][2].endswith("%") and rows["farmer"][4]
    session.undo()
    assert not any(word.edge for word in session.pair.source.words)
