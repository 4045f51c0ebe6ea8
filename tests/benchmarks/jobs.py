"""How much sooner the commands end on every core than on one, and whether they print the same."""

import os
import subprocess
import sys
import time

from dotgui.parallel import process_count
from tests.benchmarks.corpora import altered_corpus, question_files
from tests.benchmarks.measuring import MODELS, warm_up
from tests.benchmarks.tables import print_head, print_row, row_parser


def run(command, given, jobs):
    """Each number of jobs also has a hash seed of its own."""
    start = time.perf_counter()
    finished = subprocess.run(
        [sys.executable, "-m", "dotgui", *command, "--json", f"--jobs={jobs}"],
        input=given.encode(),
        capture_output=True,
        env={**os.environ, "PYTHONHASHSEED": str(jobs)},
    )
    if not finished.stdout:
        sys.exit(finished.stderr.decode())
    return time.perf_counter() - start, finished.stdout


def main():
    parser = row_parser(__doc__, ("evaluate", "transform"))
    parser.add_argument("--folds", default="10")
    parser.add_argument("--lines", type=int, default=500, help="Penn sentences to transform")
    arguments = parser.parse_args()
    warm_up(MODELS["default"])
    lines = "".join(f"{pair.source.sentence}\n" for pair in altered_corpus(arguments.lines))
    cores = process_count(0)
    print_head("Command", "1 job, s", f"{cores} jobs, s", "Times as fast", "Same output")
    for name in arguments.row:
        command = [name, *question_files()] + ["--folds", arguments.folds] * (name == "evaluate")
        (one, output), (every, other) = (run(command, lines, jobs) for jobs in (1, cores))
        same = "yes" if output == other else "NO"
        print_row(name, f"{one:.1f}", f"{every:.1f}", f"{one / every:.2f}", same)


if __name__ == "__main__":
    main()
