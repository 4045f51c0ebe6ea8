"""The built-in phrase parser, a Markovised treebank grammar. Start at `parser`."""
