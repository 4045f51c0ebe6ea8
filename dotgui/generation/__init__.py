"""From an unordered tree to a sentence, after MAGENTA (Hajič and others 2004, chapter 3).

Start at `realiser`, which runs the stages: `insertion`, `transduction` with `agreement`, `order`,
`inflection` and `punctuation`. They work on `lexemes`, and learn from `elementary_trees`.
"""
