"""Names the formats that people hold and dotgui does not read, so that none is misread."""

import re
from pathlib import Path

from dotgui.formats.errors import FormatError
from dotgui.formats.xml.elements import root_tag

_BINARY = {
    b"%PDF-": "a PDF document",
    b"{\\rtf": "an RTF document",
    b"\xd0\xcf\x11\xe0": "an old Office document",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive",
    b"SQLite format": "an SQLite database",
    b"PAR1\x15": "a Parquet table",
}
_ZIPPED = {
    b"word/": "a Word document",
    b"opendocument.text": "an OpenDocument text",
    b".iwa": "a Numbers or Pages document",
}
_ROOTS = {
    "annotation_document": "ELAN",
    "cesalign": "XCES alignment",
    "cesana": "XCES",
    "cesdoc": "XCES",
    "d-spin": "TCF",
    "folia": "FoLiA",
    "graphml": "GraphML",
    "html": "HTML",
    "kaf": "KAF",
    "naf": "NAF",
    "paula": "PAULA",
    "proiel": "PROIEL XML",
    "tei": "TEI",
    "teicorpus": "TEI",
    "workbook": "Excel 2003 XML",
    "xliff": "XLIFF",
    "xmi": "UIMA XMI",
    **dict.fromkeys(("adata", "mdata", "tdata", "wdata"), "PML of the Prague Dependency Treebank"),
}
_TEXTS = {
    "CCGbank's AUTO format": r"^\(<[TL] \S+ ",
    "AMR in PENMAN notation": r"^\([a-z]+[0-9]* / [\w-]+\s*(?::[\w-]+ |\))",
    "SemEval's SDP format": r"\A#SDP 20",
    "CoNLL-2003": r"\A-DOCSTART-",
    "CoNLL-2012": r"\A#begin document",
    "WebAnno TSV": r"\A#FORMAT=WebAnno",
    "brat standoff": r"\AT[0-9]+\t\S+ [0-9]+ [0-9]+\t",
    "Stanford's list of dependencies": r"\A(?:[a-z:_]+\(\S+-[0-9]+'*, \S+-[0-9]+'*\)\s+){2}",
    "Constraint Grammar output": r'\A"<.+>"\n\s+"',
    "the Shakti Standard Format": r"^[0-9]+\t\(\(\t",
    "TrEd's FS format": r"\A(?:@[EKPONVWLH][A-Z0-9]? .*\n){2}",
    "a Prolog treebank": r"\A(?::- op\(|ccg\([0-9]+,)",
    "a gettext catalogue": r'^msgid ".*\n(?:".*\n)*msgstr',
    "subtitles (SRT or WebVTT)": r"^[0-9:]+[,.][0-9]{3} --> [0-9]",
    "a Praat TextGrid": r'\AFile type = "ooTextFile"',
    "Toolbox's interlinear text": r"\A\\_sh v",
    "CHILDES CHAT": r"\A(?:@UTF8\n|@Begin\n)",
    "M2 error annotation": r"\AS .*\nA -?[0-9]+ -?[0-9]+\|\|\|",
    "JSON": r'\A\[\s*[\[{]\s*["{\[]',
}
_PATTERNS = {name: re.compile(pattern, re.MULTILINE) for name, pattern in _TEXTS.items()}


def refuse_binary(data: bytes, path: Path) -> None:
    """Raise FormatError for a kind of document or archive that its first bytes tell."""
    name = next((name for mark, name in _BINARY.items() if data.startswith(mark)), None)
    if data.startswith(b"PK\x03\x04"):
        name = next((name for mark, name in _ZIPPED.items() if mark in data), "a ZIP archive")
    elif data[257:262] == b"ustar" and b"\0" in data[:257]:
        name = "a tar archive"
    if name:
        advice = "unpack it" if name.endswith("archive") else "save its content as plain text"
        raise FormatError(path, 1, f"this is a binary file, {name}: {advice} first")


def refuse_text(text: str, path: Path) -> None:
    """Raise FormatError for a format of text that is known by its look."""
    start = text[: 2**12].lstrip()
    for name, pattern in _PATTERNS.items():
        if pattern.search(start):
            raise FormatError(path, None, f"this is {name}, which dotgui does not read")


def refuse_xml(text: str, path: Path) -> None:
    """Raise FormatError if `text`, which is in no format of ours, is an XML document."""
    tag = root_tag(text)
    name = _ROOTS.get(tag.rpartition(":")[2].lower())
    # Lines of sentences may stand in tags, even within one around them all.
    if name or (tag and (text.lstrip().startswith("<?xml") or not _has_lines(text))):
        kind = f"{name} (XML" if name else "XML of an unknown kind ("
        cause = f"this is {kind}{' ' * bool(name)}with the root element <{tag[:40]}>)"
        raise FormatError(path, None, f"{cause}, which dotgui does not read")


def _has_lines(text: str) -> bool:
    """Whether there are lines of text, each bare or within the tags of one sentence."""
    line = r"(?mi)^\s*+(?:<(?:s|seg)\b[^<>]*>)?[^<\n]+(?:</(?:s|seg)>)?\s*$"
    return bool(re.search(line, text[: 2**14]))
