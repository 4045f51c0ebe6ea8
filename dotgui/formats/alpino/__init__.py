"""Alpino XML treebanks (`format`), and the files of DAESO that link two of them (`pgc`)."""
