"""Small files in the formats of aligners, translators' tools, Alpino and Treex."""

import io

from tests.formats.line_samples import tabbed

TABLE = (
    'the cat sleeps\tslaapt de kat\t0-1 1-2 2-0\n" a dog ( barks ) "\t- blaft een hond\t1-2 2?3\n'
)
ROWS = [
    ("My data",),
    ("id", "English", "Dutch", "links"),
    (1, "the cat sleeps", "slaapt de kat", "0-1 1-2 2-0"),
    (2, "a dog barks", "blaft één hond", "0-1 1-2 2-0"),
]

GIZA = "".join(
    f"# Sentence pair ({n}) source length 2 target length 3 alignment score : 0.5\n"
    f"de {dutch} \nNULL ({{ 1 }}) {noun} ({{ 2 }}) {verb} ({{ 3 }}) \n"
    for n, dutch, noun, verb in (
        (1, "thee koelt", "tea", "cools"),
        (2, "kat slaapt", "cats", "nap"),
    )
)

TMX = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE tmx SYSTEM "tmx14.dtd">
<tmx version="1.4"><header srclang="EN"/><body>
<tu><tuv xml:lang="nl"><seg>De kat slaapt.</seg></tuv>
<tuv xml:lang="en-GB">
<seg><bpt i="1">&lt;b></bpt>The<ept i="1">&lt;/b></ept> <hi>cat</hi> sleeps.</seg>
</tuv><tuv xml:lang="fr"><seg>Le chat dort.</seg></tuv></tu>
<tu><tuv xml:lang="en-GB"><seg>It snows.</seg></tuv>
<tuv xml:lang="nl"><seg>Het sneeuwt.</seg></tuv></tu>
</body></tmx>
"""

CONLLUP = tabbed("""
# global.columns = ID FORM HEAD DEPREL PARSEME:MWE
# text = Give up
1 Give 0 root 1:VPC.full
2 up 1 compound:prt 1

1 Go 0 root *

""")

CONLL_2009 = tabbed("""
1 Ada ada ada NNP NN _ _ 2 3 SBJ SBJ _ _ A0 A0
2 tries try try VBZ VBZ sg _ 0 0 ROOT ROOT Y try.01 _ _
3 running run run VBG VBG _ _ 2 2 OPRD OBJ Y run.02 A1 _

""")

ALPINO = """<alpino_ds id="s1" version="1.3">
<node begin="0" end="4" id="0" cat="top" rel="top">
 <node begin="0" end="3" id="1" cat="smain" rel="--">
  <node begin="0" end="1" id="2" index="1" pos="noun" rel="su" root="thee" word="Thee"/>
  <node begin="1" end="2" id="3" pos="verb" rel="hd" root="ben" word="is"/>
  <node begin="0" end="3" id="4" cat="ppart" rel="vc">
   <node begin="0" end="1" id="5" index="1" rel="obj1"/>
   <node begin="2" end="3" id="6" pos="verb" rel="hd" root="zet" word="gezet"/>
  </node>
 </node>
 <node begin="3" end="4" id="7" pos="punct" rel="--" root="." word="."/>
</node>
<sentence>Thee is gezet .</sentence><comments><comment>checked</comment></comments>
</alpino_ds>
"""

PGC = """<parallel_graph_corpus>
<corpus_meta_data><version>1</version></corpus_meta_data>
<graphbanks>
<file format="alpino" id="1">bank.xml</file><file format="alpino" id="2">gone/bank.xml</file>
</graphbanks>
<node_relations><relation>equals</relation><relation>restates</relation></node_relations>
<aligned_graphs>
<graph_pair from_bank_id="1" from_graph_id="s1" n="1" to_bank_id="2" to_graph_id="s2">
<aligned_nodes><node_pair from_node_id="5" relation="equals" to_node_id="2"/>
<node_pair from_node_id="1" relation="restates" to_node_id="1"/></aligned_nodes>
</graph_pair>
<graph_pair from_bank_id="1" from_graph_id="s1" n="2" to_bank_id="2" to_graph_id="s1">
<aligned_nodes><node_pair from_node_id="0" relation="equals" to_node_id="0"/></aligned_nodes>
</graph_pair>
</aligned_graphs>
</parallel_graph_corpus>
"""

TREEX = """<treex_document xmlns="http://ufal.mff.cuni.cz/pdt/pml/"><bundles id="b1"><zones>
<zone language="cs"><trees>
<a_tree id="ca"><children id="ca2"><form>spí</form><tag>V</tag><afun>Pred</afun><ord>2</ord>
 <alignment><LM><counterpart.rf>ea2</counterpart.rf><type>int.gdfa</type></LM>
 <LM><counterpart.rf>ea3</counterpart.rf><type>right</type></LM></alignment>
 <children id="ca1"><form>Ada</form><tag>N</tag><ord>1</ord></children>
</children></a_tree>
</trees></zone>
<zone language="en"><trees>
<a_tree id="ea"><children id="ea3"><form>sleeping</form><ord>3</ord><children>
 <LM id="ea1"><form>Ada</form><ord>1</ord></LM><LM id="ea2"><form>is</form><ord>2</ord></LM>
</children></children></a_tree>
<t_tree id="et"><children id="et2"><t_lemma>sleep</t_lemma><functor>PRED</functor><ord>2</ord>
 <a><lex.rf>ea3</lex.rf><aux.rf>ea2</aux.rf></a><gram><sempos>v</sempos><tense>sim</tense></gram>
 <children id="et1"><t_lemma>Ada</t_lemma><ord>1</ord><a><lex.rf>ea1</lex.rf></a></children>
</children></t_tree>
<p_tree id="ep"><phrase>S</phrase><children><LM id="ep1"><form>Ada</form><tag>NNP</tag></LM>
 <LM id="ep2"><phrase>VP</phrase><children><LM id="ep3"><form>is</form><tag>VBZ</tag></LM>
 <LM id="ep4"><form>sleeping</form><tag>VBG</tag></LM></children></LM></children></p_tree>
</trees></zone>
</zones></bundles></treex_document>
"""


def alpino_bank():
    second = ALPINO.replace('"s1"', '"s2"').replace("Thee", "Koffie")
    return f"<treebank>{ALPINO}{second}</treebank>\n"


def workbook(kind, rows):
    """The bytes of a workbook whose second sheet has the rows."""
    sheets, saved = {"About": [("Made for a test",)], "Pairs": rows}, io.BytesIO()
    if kind == "xlsx":
        from openpyxl import Workbook

        book = Workbook()
        for name, content in sheets.items():
            sheet = book.create_sheet(name)
            for row in content:
                sheet.append(row)
    else:
        from odf import opendocument, table, text

        book = opendocument.OpenDocumentSpreadsheet()
        for name, content in sheets.items():
            book.spreadsheet.addElement(sheet := table.Table(name=name))
            for row in content:
                sheet.addElement(line := table.TableRow())
                for value in row:
                    line.addElement(cell := table.TableCell(valuetype="string"))
                    cell.addElement(text.P(text=str(value)))
    book.save(saved)
    return saved.getvalue()
