"""A workbench for parallel treebanks and Data-Oriented Translation."""
