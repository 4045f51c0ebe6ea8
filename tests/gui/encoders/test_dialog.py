from PyQt6.QtCore import Qt

import dotgui
from dotgui.encoders import agreed
from dotgui.encoders.consent import named_encoder, with_encoder
from dotgui.encoders.files import local_folder
from dotgui.gui.encoders.dialog import EncoderDialog
from tests.bilingual import animals
from tests.encoders.small import SMALL


def dialog_of(user, tmp_path, named):
    dotgui.save(with_encoder(animals(), named), tmp_path / "corpus.dotgui")
    user.open(tmp_path / "corpus.dotgui")
    user.choose("Encoder")
    return user.panel(EncoderDialog)


def click(user, button):
    user.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
    user.wait()


def test_a_download_shows_its_size_first_and_then_its_progress(user, tmp_path, empty_hub_cache):
    dialog, shown = dialog_of(user, tmp_path, ""), []
    dialog.bar.valueChanged.connect(shown.append)
    dialog.name.setText(SMALL)
    click(user, dialog.use)
    assert dialog.use.text() == "&Download 92 MB"
    assert local_folder(SMALL) is None and not agreed(SMALL)
    click(user, dialog.use)
    assert max(shown) > 0
    assert agreed(SMALL) and named_encoder(user.bench.session.corpus) == SMALL


def test_a_named_encoder_waits_for_the_user_and_can_be_dropped(user, tmp_path, unagreed):
    dialog = dialog_of(user, tmp_path, SMALL)
    assert "only if you press Use" in dialog.note.text() and not agreed(SMALL)
    click(user, dialog.drop)
    assert named_encoder(user.bench.session.corpus) == ""


def test_a_bad_folder_is_explained_in_the_dialog(user, tmp_path, neural):
    dialog = dialog_of(user, tmp_path, "")
    dialog.name.setText(str(tmp_path))
    click(user, dialog.use)
    assert "has no .safetensors file" in dialog.note.text()
    assert named_encoder(user.bench.session.corpus) == ""
    dialog.reject()
