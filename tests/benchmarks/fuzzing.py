"""Gives each reader seeded, mangled files. Only FormatError may come out.

python -m tests.benchmarks.fuzzing [CPU_SECONDS_IN_ALL [FIRST_SEED [READER ...]]]
"""

import sys
import tempfile
import time
import traceback
from collections import Counter
from itertools import count
from pathlib import Path

from tests.formats.fuzzing import SEEDS, fuzz


def outcomes(name, seconds, first_seed):
    """How many files were read, refused or crashed on. Each kind of crash is shown once."""
    end, counts, seen = time.process_time() + seconds, Counter(), set()
    with tempfile.TemporaryDirectory() as folder:
        for seed in count(first_seed):
            if time.process_time() > end:
                break
            try:
                counts[fuzz(name, seed, Path(folder))] += 1
            except Exception as error:
                counts["crashed"] += 1
                place = traceback.extract_tb(error.__traceback__)[-1]
                if (key := f"{place.filename}:{place.lineno}") not in seen:
                    seen.add(key)
                    print(f"{name}, seed {seed}: {error!r:.200} at {key}", flush=True)
    return counts


def main(seconds="600", first_seed="0", *names):
    names, total = names or tuple(SEEDS), Counter()
    for name in names:
        counts = outcomes(name, float(seconds) / len(names), int(first_seed))
        print(f"{name:18} {counts.total():7,} inputs {dict(counts)}", flush=True)
        total += counts
    print(f"{'all':18} {total.total():7,} inputs {dict(total)}")
    return bool(total["crashed"])


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
