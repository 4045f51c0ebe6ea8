"""Mangles a sound file of each format by a seed, and reads it. Only FormatError may come out."""

import gzip
import io
import random
import re
import zipfile
from contextlib import suppress
from pathlib import Path

from dotgui.formats import FORMATS, FormatError, losses, read_corpus, repair, save
from dotgui.formats.tables.dictionaries import read_dictionary, read_parallel_text
from dotgui.formats.tables.sentence_pairs import read_sentence_pairs
from dotgui.formats.tables.unimorph import read_paradigms
from tests.formats import line_samples, more_samples, xml_samples

_STATEMENT = '<?dotgui-pair {"weight": 2, "source": ["s1"], "target": ["s3"]}?>'
_TEXTS = {
    "penn": "*x* banner\n( (S (NP-SBJ (-NONE- *))\n    (VP (VB Go)) (. .)) )\n" * 2,
    "conllu": line_samples.CONLLU,
    "conllx": line_samples.CONLLX,
    "export": line_samples.EXPORT,
    "export3": "#FORMAT 3\n#BOS 1\nJa\tPTK\t--\tHD\t500\n#500\tS\t--\t--\t0\n#EOS 1\n",
    "dublin": line_samples.DUBLIN,
    "pharaoh": line_samples.PHARAOH,
    "naacl": line_samples.NAACL,
    "tiger": xml_samples.treebank("rain", "snow"),
    "treealigner": xml_samples.alignment((*xml_samples.LINKS, _STATEMENT)),
    "sentences": 'English;French\nIt rains.;Il pleut.\n"Go; now.";"Va, ""vite""."\n',
    "pharaoh1": "1-1 2-2 8?2\n\n",
    "ids and links": "a1\t0-0 1p1:0.5\na2\t1-1-P\n",
    "conllup": more_samples.CONLLUP,
    "conll2009": more_samples.CONLL_2009,
    "giza": more_samples.GIZA,
    "table": more_samples.TABLE,
    "tagged": "<doc>\n<s snum=0001> tea cools </s>\n<s snum=0002> ice melts </s>\n</doc>\n",
    "tmx": more_samples.TMX,
    "alpino": more_samples.alpino_bank(),
    "pgc": more_samples.PGC,
    "treex": more_samples.TREEX,
    "older discbracket": "(S (VP (V 0) (P 2)) (N 1))\twake her up\tsure\n" * 2,
    "bare brackets": "(S (N tea) (-LRB- ()(A hot)(-RRB- )))\n" * 2,
    "dictionary": "cat\tchat\t0.9\ndog chien\n",
    "unimorph": "lemma\tform\tfeatures\ngo\twent\tV;PST\ncat\tcats\tN;PL\n",
    "text": "a cat ||| un chat\na dog\tun chien\n",
}
_BESIDE = {
    "en.xml": xml_samples.treebank(*xml_samples.ENGLISH),
    "fr.xml": xml_samples.treebank(*xml_samples.FRENCH),
    "bank.xml": more_samples.alpino_bank(),
    "trees": line_samples.CONLLU,
}
"""Sound files that a mangled file of links refers to."""
_OTHER_READERS = {
    "sentences": read_sentence_pairs,
    "dictionary": read_dictionary,
    "text": read_parallel_text,
    "unimorph": read_paradigms,
}

SEEDS = {
    **{name: text.encode() for name, text in _TEXTS.items()},
    "linked": b"# two\n(S@1 (N@2 tea)\n  (V brews))\n(S@1 (V \\() (N@2 tea))\n/* end */\n",
    "psd": b"( (IP (CODE <P>) (NP *T*-1)\n\t(V sang-sing)) (ID SONG,1))\n\n" * 2,
    "discbracket": b"(S (VP (V 0=wake) (P 2=up)) (N 1=her))\n" * 2,
    "gzip": gzip.compress(line_samples.CONLLU.encode(), mtime=0),
    "xlsx": more_samples.workbook("xlsx", more_samples.ROWS),
    "ods": more_samples.workbook("ods", more_samples.ROWS),
    "code page": "The cat sleeps.\tКошка спит.\nWe read it.\tМы читаем.\n".encode("cp1251"),
    "dotgui": (Path(__file__).parent / "fixtures" / "version-1.dotgui").read_bytes(),
}
_SCRAPS = [
    *(bytes([byte]) for byte in b'()<>/&|.?%\\@=-#*"{}[],;: \n\r\t019\0\xe9'),
    *(b"\xef\xbb\xbf", b"\xff\xfe", b"\xc2\xa0", b"null", b"1e999", b"\\ud800", b"9" * 5000),
]


def mangled(sound: bytes, chance: random.Random) -> bytes:
    """A packed file is mostly mangled inside, or its checksum would hide it from the reader."""
    if sound.startswith(b"\x1f\x8b") and chance.random() < 0.5:
        return gzip.compress(mangled(gzip.decompress(sound), chance))
    if sound.startswith(b"PK") and chance.random() < 0.8:
        packed = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(sound)) as old, zipfile.ZipFile(packed, "w") as new:
            chosen = chance.choice([n for n in old.namelist() if re.search("sheet|content|Str", n)])
            for name in old.namelist():
                content = old.read(name)
                new.writestr(name, mangled(content, chance) if name == chosen else content)
        return packed.getvalue()
    data = bytearray(sound)
    for _ in range(chance.randint(1, 5)):
        at, other = chance.randrange(len(data) + 1), chance.randrange(len(data) + 1)
        scrap = chance.choice([b"", chance.choice(_SCRAPS), data[other : other + 20]])
        data[at : at + chance.choice([0, 1, 1, 8])] = scrap
    return bytes(data)


def fuzz(name: str, seed: int, folder: Path) -> str:
    """Read one mangled file, and write what was read."""
    chance, path = random.Random(seed), folder / "mangled"
    data = mangled(SEEDS[name], chance)
    path.write_bytes(data)
    for other, text in _BESIDE.items():
        if not (folder / other).exists():
            (folder / other).write_text(text, encoding="utf-8")
    files = [path] * chance.randint(1, 2)
    if name == "ids and links" or (name in FORMATS and FORMATS[name].links_alone):
        files = [folder / "trees", folder / "trees", path]
    try:
        if name in _OTHER_READERS:
            _OTHER_READERS[name](path)
            return "read"
        reading = read_corpus(*files)
        for index, damaged in enumerate(reading.corpus.damaged[:1]):
            with suppress(FormatError):
                repair(reading.corpus, index, damaged.texts)
        if seed % 10 == 0:
            format = reading.format if reading.format.writable else FORMATS["dotgui"]
            written = [folder / f"written-{n}" for n in range(min(len(files), format.files))]
            losses(reading.corpus, *written, format=format.name)
            save(reading.corpus, *written, format=format.name)
    except FormatError:
        return "refused"
    return "read"
