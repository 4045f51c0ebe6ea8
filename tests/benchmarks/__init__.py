"""Scripts that measure speed and accuracy: ``python -m tests.benchmarks.NAME --help``."""
