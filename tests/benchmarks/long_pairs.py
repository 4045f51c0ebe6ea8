"""Each command on a corpus with one flat pair of 2,000 or 19,999 words, under a cap of 2 GB."""

import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from dotgui.formats.limits import MAX_NODES

CAP = 2 * 2**30
SECONDS = 30
COMMANDS = [
    "convert a.mrg b.mrg -o out.dotgui",
    "convert a.mrg b.mrg -o out.xml",
    "convert a.mrg b.mrg -o out-a.conllu out-b.conllu out.links",
    "convert a.mrg b.mrg -o rules --to rules",
    "link a.mrg b.mrg -o out.dotgui",
    "link a.mrg b.mrg -o out.dotgui --method em",
    "link a.mrg b.mrg -o out.dotgui --method learned --train a.mrg b.mrg ab.links",
    "compare a.mrg b.mrg ab.links --with a.mrg b.mrg ab.links",
    "transform a.mrg b.mrg ab.links",
    "transform a.mrg a.mrg --plain",
    "evaluate a.mrg b.mrg --folds 2 --jobs 1",
    "draw a.mrg b.mrg --pair 5 -o out.svg",
    "induce ab.tsv -o out.dotgui",
    "search a.mrg --pattern W$..W",
    "rewrite a.mrg --rules rule -o out.mrg",
    "parse a.txt -o out.mrg --train a.mrg",
    "parse a.txt -o out.conllu --train a.conllu",
    "label a.conllu -o out.conllu --train a.conllu --attribute relation",
    "realise a.conllu --input a.conllu",
]


def dependencies(sentence):
    """Its last relation is blank. The root and its projection count among a tree's nodes."""
    first, *others = sentence.split()[: MAX_NODES - 2]
    rows = [f"1 {first} {first} X _ _ 0 root _ _"]
    for n, word in enumerate(others, 2):
        rows.append(f"{n} {word} {word} X _ _ 1 {'dep' if n <= len(others) else '_'} _ _")
    return "\n".join(rows).replace(" ", "\t") + "\n\n"


def write_files(folder, words):
    sides = {}
    for side in "ab":
        short = [[f"{side}{n}", f"{side}x", f"{side}y"] for n in range(4)]
        sentences = [*short, [f"{side}{n % 700}" for n in range(words)]]
        trees = (f"(S {' '.join(f'(W {word})' for word in one)})\n" for one in sentences)
        (folder / f"{side}.mrg").write_text("".join(trees))
        sides[side] = [" ".join(one) for one in sentences]
    (folder / "a.txt").write_text("\n".join(sides["a"]))
    (folder / "ab.tsv").write_text("".join(map("{}\t{}\n".format, *sides.values())))
    (folder / "a.conllu").write_text("".join(map(dependencies, sides["a"])))
    links = " ".join(f"{n}-{n}" for n in range(words))
    (folder / "ab.links").write_text("0-0 1-1 2-2\n" * 4 + links)
    (folder / "rule").write_text("W=n\n\nrelabel n X\n")


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))
    resource.setrlimit(resource.RLIMIT_CPU, (40, 40))


def main(words="2000", *only):
    """True if a command took too long, crashed or ran out of memory."""
    failed = False
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_files(folder, int(words))
        for line in (line for line in COMMANDS if not only or any(o in line for o in only)):
            with (folder / "a.txt").open() as given, (folder / "said").open("w") as said:
                process = subprocess.Popen(
                    [sys.executable, "-m", "dotgui", *line.split()],
                    stdin=given,
                    stdout=subprocess.DEVNULL,
                    stderr=said,
                    cwd=folder,
                    preexec_fn=cap,
                )
                _, status, used = os.wait4(process.pid, 0)
            said, code = (folder / "said").read_text(), os.waitstatus_to_exitcode(status)
            seconds, last = used.ru_utime + used.ru_stime, said.strip().rpartition("\n")[2]
            cost = f"{seconds:5.1f} s {used.ru_maxrss // 1024:5} MB"
            print(f"{cost} exit {code}  {line}: {last[:90]}", flush=True)
            failed |= seconds > SECONDS or code < 0 or "Traceback" in said or "memory" in said
    return failed


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
