import subprocess
import sys


def test_spacy_is_not_loaded_where_it_is_installed(tmp_path):
    (tmp_path / "spacy.py").write_text("raise SystemExit('spaCy was imported')")
    script = (
        f"import sys; sys.path.insert(0, {str(tmp_path)!r}); from dotgui.morphology import lemma; "
        "print(lemma('mice', 'NNS'), 'spacy' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "mouse False\n", done.stderr
