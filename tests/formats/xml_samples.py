"""Small TIGER-XML treebanks, and TreeAligner files over them."""


def treebank(*sentences):
    body = "".join(
        f'<s id="s{n}"><graph root="s{n}_9"><terminals><t id="s{n}_1" word="{word}" pos="N"/>'
        f'<t id="s{n}_2" word="." pos="."/></terminals><nonterminals><nt id="s{n}_9" cat="NP">'
        f'<edge idref="s{n}_1" label="HD"/></nt></nonterminals></graph></s>\n'
        for n, word in enumerate(sentences, 1)
    )
    return f"<corpus><body>\n{body}</body></corpus>"


def link(english, french, kind="exact", turned=False):
    nodes = [
        f'<node treebank_id="en" node_id="{english}"/>',
        f'<node treebank_id="fr" node_id="{french}"/>',
    ]
    return f'<align type="{kind}" author="Ada">{"".join(nodes[:: -1 if turned else 1])}</align>\n'


LINKS = (
    link("s2_9", "s1_9"),
    link("s2_1", "s2_9", "approximate", turned=True),
    link("s3_1", "s4_1"),
)
ENGLISH = ("Title", "rain", "snow")
FRENCH = ("pluie", "averse", "note", "neige")


def alignment(links=LINKS, where=""):
    banks = "".join(f'<treebank id="{n}" filename="{where}{n}.xml"/>' for n in ("en", "fr"))
    return (
        f"<treealign><treebanks>{banks}</treebanks><alignments>\n{''.join(links)}"
        "</alignments></treealign>"
    )
