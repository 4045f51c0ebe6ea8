"""Small files in the formats that are read line by line, and a way to read a text."""

from pathlib import Path

from dotgui.formats.text.files import TextFile
from dotgui.progress import silent


def tabbed(text):
    """A space stands for a tab, and ~ for a space, in lines that are no comments."""
    lines = text.lstrip("\n").split("\n")
    kept = ("# ", "#BO", "#EO", "#FORMAT", "%%")
    return "\n".join(
        line if line.startswith(kept) else line.replace(" ", "\t").replace("~", " ")
        for line in lines
    )


def file_of(text):
    return TextFile(Path("sample"), text)


def trees_of(module, text):
    return module.read_trees(file_of(text), silent)


CONLLU = tabbed("""
# newdoc
# sent_id = a1
# text = Ada geht zum Café, Bo auch
1 Ada Ada PROPN NE Case=Nom 2 nsubj 2:nsubj _
2 geht gehen VERB VVFIN _ 0 root 0:root _
3-4 zum _ _ _ _ _ _ _ _
3 zu zu ADP APPR _ 5 case 5:case _
4 dem der DET ART _ 5 det 5:det _
5 Café Café NOUN NN _ 2 obl 2:obl:zu|7.1:obl:zu SpaceAfter=No
6 , , PUNCT $, _ 7 punct 7.1:punct _
7 Bo Bo PROPN NE _ 2 conj 7.1:nsubj _
7.1 geht gehen VERB VVFIN _ _ _ 2:conj _
8 auch auch ADV ADV _ 7 orphan 7.1:advmod _

# sent_id = a2
1 10~000 10~000 NUM _ _ 0 root _ _
2 (Äpfel) _ NOUN _ _ 0 root _ _

""")

CONLLX = tabbed("""
1 Ada _ N NNP sg 2 subj 2 subj
2 walks walk V VBZ _ 0 ROOT 0 ROOT

1 Naïve _ A JJ _ 0 ROOT _ _
2 apples apple N NNS _ 0 ROOT _ _

""")

EXPORT = tabbed("""
%% An orchard
#FORMAT 4
#BOT ORIGIN
0 orchard.txt
#EOT ORIGIN
%% checked twice
#BOS 7 2 1000 0 %% fronted
Äpfel Apfel NN Acc.Pl OA 500
will wollen VMFIN 3.Sg HD 501
Ada~Berg -- NE -- SB 501 SB 500 %%~a~name
essen essen VVINF -- HD 500
. -- $. -- -- 0
#500 -- VP -- OC 501
#501 -- S -- -- 0
#EOS 7
#BOS 8
Ja ja PTKANT -- -- 0
#EOS 8
""")

DUBLIN = """\
(S-1 (N-2 Zoë)(V-3 naps)(-LRB--4 ()(N-5 New\\ York)(-RRB--6 )))
(top-1 (n-2 Zoë)(v-3 dut))
1 1 2 2 3 3 5 3

(S-1 (V-2 Go))
(top-1 (v-2 Ga))


(S-1 (V-2 Sit))
(top-4 (v-9 Zit))
2 9

"""

PHARAOH = "0-0 1-1 7?1\n\n"
NAACL = "0001 1 1 S\n0001 8 2 P 0.25\n0001 3 0 S\n0002 2 2 S\n"
