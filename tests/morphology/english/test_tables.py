import json
import subprocess
import sys

from dotgui.morphology.english import tables

# In a process of its own, and without spaCy, which the package would load.
ASK = """
import json, sys
class WithoutSpacy:
    def find_spec(name, *_):
        if name == "spacy":
            raise ImportError
sys.meta_path.insert(0, WithoutSpacy)
from lemminflect import getAllInflections, getAllLemmas
print(json.dumps([[getAllLemmas(w), getAllInflections(w)] for w in json.load(sys.stdin)]))
"""


def test_the_tables_say_what_lemminflect_says():
    own = tables._library()
    lines = tables._table(own.lemma_lu_fn)[::37]
    words = [line.split(",")[0].lower() for line in lines] + ["be", "can", "a,b", "", "zzz", "é"]
    for file in (own.lemma_overrides_fn, own.infl_overrides_fn):
        words += map(str.lower, tables._overrides(file))
    said = subprocess.check_output([sys.executable, "-c", ASK], input=json.dumps(words), text=True)
    ours = [[tables.lemmas_by_class(word), tables.forms_by_tag(word)] for word in words]
    assert json.dumps(ours) == said.strip()
