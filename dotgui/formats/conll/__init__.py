"""The CoNLL family of dependency formats. Start at `conllu`."""
