"""The report's options for reshaping trees before training, and undoing that in the results.

Start at `prepare`.
"""
