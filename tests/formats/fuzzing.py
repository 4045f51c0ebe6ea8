"""Gives a reader mangled files for a while. Only FormatError may come out.

python -m tests.formats.fuzzing FORMAT [SECONDS [FIRST_SEED]]
"""

import random
import sys
import tempfile
import time
from collections import Counter
from itertools import count
from pathlib import Path

from dotgui.formats import FormatError, read_corpus, save

SEEDS = {
    "linked": b"# two\n(S@1 (N@2 tea)\n  (V brews))\n(S@1 (V \\() (N@2 tea))\n/* end */\n",
    "psd": b"( (IP (CODE <P>) (NP *T*-1)\n\t(V sang-sing)) (ID SONG,1))\n\n" * 2,
    "discbracket": b"(S (VP (V 0=wake) (P 2=up)) (N 1=her))\n" * 2,
    "dotgui": (Path(__file__).parent / "fixtures" / "version-1.dotgui").read_bytes(),
}
_SCRAPS = [
    *(bytes([byte]) for byte in b'()\\@=-#*"{}[],: \n\r\t019\0\xe9'),
    *(b"\xef\xbb\xbf", b"\xff\xfe", b"\xc2\xa0", b"null", b"1e999", b"\\ud800", b"9" * 5000),
]


def fuzz(name: str, seed: int, folder: Path) -> str:
    """Read one mangled file, and write what was read."""
    chance, data = random.Random(seed), bytearray(SEEDS[name])
    for _ in range(chance.randint(1, 5)):
        at, other = chance.randrange(len(data) + 1), chance.randrange(len(data) + 1)
        scrap = chance.choice([b"", chance.choice(_SCRAPS), data[other : other + 20]])
        data[at : at + chance.choice([0, 1, 1, 8])] = scrap
    path = folder / "mangled"
    path.write_bytes(data)
    try:
        reading = read_corpus(*[path] * chance.randint(1, 2))
        if seed % 10 == 0:
            save(reading.corpus, folder / "written", format=reading.format.name)
    except FormatError:
        return "refused"
    return "read"


def main(name: str, seconds: str = "60", first_seed: str = "0") -> None:
    end, outcomes = time.monotonic() + float(seconds), Counter()
    with tempfile.TemporaryDirectory() as folder:
        for seed in count(int(first_seed)):
            if time.monotonic() > end:
                break
            try:
                outcomes[fuzz(name, seed, Path(folder))] += 1
            except Exception as error:
                error.add_note(f"with the seed {seed}")
                raise
    print(name, dict(outcomes))


if __name__ == "__main__":
    main(*sys.argv[1:])
