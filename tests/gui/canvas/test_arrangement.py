from dotgui.drawing.pair_layout import Arrangement


def test_long_translations_open_facing_and_the_next_corpus_does_not(user, tmp_path, mislinked):
    for side in "ab":
        words = " ".join(f"(W@{n + 1} {side}{n})" for n in range(12))
        (tmp_path / f"{side}.mrg").write_text(f"(S {words})\n", encoding="utf-8")

    user.open(tmp_path / "a.mrg", tmp_path / "b.mrg")
    assert user.view.arrangement is Arrangement.FACING
    assert user.action("Facing").isChecked()

    user.open(mislinked)
    assert user.view.arrangement is Arrangement.SIDE_BY_SIDE
