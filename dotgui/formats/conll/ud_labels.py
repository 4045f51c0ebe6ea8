"""The tags, relations and features that Universal Dependencies allows."""

import re
from functools import lru_cache

_TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
TAGS = frozenset(_TAGS.split())
_RELATIONS = """acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj
    dep det discourse dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl
    orphan parataxis punct reparandum root vocative xcomp"""
RELATIONS = frozenset(_RELATIONS.split())

_OF_OTHER_TAGS = {
    "ADJ": "JJ JJR JJS AFX ADJA ADJD",
    "ADP": "IN RP APPR APPRART APPO APZR PTKVZ",
    "ADV": "RB RBR RBS WRB PAV PROAV PWAV",
    "AUX": "MD AUXG VAFIN VAIMP VAINF VAPP VMFIN VMINF VMPP",
    "CCONJ": "CC CONJ KON KOKOM",
    "DET": "DT PDT WDT ART PDAT PIAT PIDAT PPOSAT PRELAT PWAT",
    "INTJ": "UH ITJ PTKANT",
    "NOUN": "NN NNS",
    "NUM": "CD CARD",
    "PART": "TO POS PTKZU PTKNEG PTKA",
    "PRON": "PRP PRP$ WP WP$ EX PDS PIS PPER PPOSS PRELS PRF PWS",
    "PROPN": "NNP NNPS NE",
    "PUNCT": ". , : `` '' -LRB- -RRB- HYPH NFP $. $, $(",
    "SCONJ": "KOUS KOUI",
    "SYM": "$ #",
    "VERB": "VB VBD VBG VBN VBP VBZ VVFIN VVIMP VVINF VVIZU VVPP",
}
"""The Penn Treebank's tags and the STTS."""
_UNIVERSAL = {tag: upos for upos, tags in _OF_OTHER_TAGS.items() for tag in tags.split()}
_VALUE = "[A-Z0-9][A-Za-z0-9]*"
_FEATURE = re.compile(rf"([A-Z][A-Za-z0-9]*(?:\[[a-z0-9]+\])?)=({_VALUE}(?:,{_VALUE})*)")
_RELATION = re.compile(r"([a-z]+)(?::[a-z]+)?")


def universal_tag(tag: str, form: str) -> str:
    if tag.upper() in TAGS:
        return tag.upper()
    is_mark = not any(map(str.isalnum, form))
    return _UNIVERSAL.get(tag, "PUNCT" if is_mark else "X")


@lru_cache(maxsize=2**12)
def is_relation(label: str) -> bool:
    found = _RELATION.fullmatch(label)
    return bool(found and found[1] in RELATIONS)


@lru_cache(maxsize=2**14)
def sorted_features(features: str) -> str:
    """The features in the order that UD asks for, or "" if they are not of its form."""
    values: dict[str, set[str]] = {}
    for feature in features.split("|"):
        if not (found := _FEATURE.fullmatch(feature)):
            return ""
        values.setdefault(found[1], set()).update(found[2].split(","))
    written = (f"{name}={','.join(sorted(own, key=str.lower))}" for name, own in values.items())
    return "|".join(sorted(written, key=str.lower))
