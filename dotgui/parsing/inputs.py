"""Reads the sentences that are to be parsed: text, CoNLL without heads, or any treebank."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

from dotgui.corpus import Corpus, Multiword, Pair, Side, Tree, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.rebuilding import word_of
from dotgui.formats import FormatError, load_treebank
from dotgui.formats.damage import Damage, error_listing
from dotgui.formats.detection import recognise_links, treebank_or_corpus
from dotgui.formats.sentences.lines import sentence_lines
from dotgui.formats.text.files import read_text as read_file
from dotgui.morphology import read_text
from dotgui.parsing.given import open_word, reopened, unparsed
from dotgui.progress import Progress


def read_sentences(path: Path, known: Sequence[Tree], penn: bool, progress: Progress) -> list[Tree]:
    """Text has a sentence a line, and is tokenised as the `known` trees are.

    With `penn`, quotation marks and brackets are spelled as in the Penn Treebank.
    """
    return [tree for tree in _entries(path, known, penn, progress) if tree]


def read_pairs(paths: Sequence[Path], known: Corpus, progress: Progress) -> list[Pair]:
    """The sentences of a source file and a target file, with the links of any third."""
    sources, targets = (
        _entries(path, [pair.tree(side) for pair in known], False, progress)
        for side, path in zip(Side, paths, strict=False)
    )
    if len(sources) != len(targets):
        cause = f"the number of sentences is {len(targets)}, but in {paths[0]} it is {len(sources)}"
        raise FormatError(paths[1], None, cause)
    pairs: list[Pair] = []
    for line, (source, target) in enumerate(zip(sources, targets, strict=True), 1):
        if source and target:
            pairs.append(Pair(str(len(pairs) + 1), source, target))
        elif source or target:
            raise FormatError(paths[bool(source)], line, "the line is empty on this side only")
    if not paths[2:]:
        return pairs
    file = read_file(paths[2], may_be_blank=True)
    module = recognise_links(file).links
    assert module
    linked = module.read_links(file, pairs)
    if damages := [entry for entry in linked if isinstance(entry, Damage)]:
        raise error_listing(damages)
    return [entry for entry in linked if isinstance(entry, Pair)]


def _entries(
    path: Path, known: Sequence[Tree], penn: bool, progress: Progress
) -> list[Tree | None]:
    """None stands for an empty line of text."""
    file = read_file(path)
    # Text may well start with a bracket, so its extension counts too.
    plain = path.suffix.lower() == ".txt" and "\t" not in file.text
    if not plain and treebank_or_corpus(file):
        return list(map(_as_input, load_treebank(path, progress=progress)))
    tokeniser = _Tokeniser(known, penn)
    lines = ((" ".join(line.text.split()), line.id) for line in sentence_lines(file))
    return [replace(tokeniser.sentence(text), id=name) if text else None for text, name in lines]


def _as_input(tree: Tree) -> Tree:
    """Some tools write 0 for a head that is not known."""
    parsed = tree.dependency and any(word.head or word.edge for word in tree.words)
    return tree if parsed else reopened(tree)


class _Tokeniser:
    """Keeps the tokens that the `known` trees have whole, and splits their multiword tokens."""

    def __init__(self, known: Sequence[Tree], penn: bool) -> None:
        self._penn = penn
        self._counts = Counter(word.form.lower() for tree in known for word in tree.words)
        splits = Counter(
            (token.form.lower(), tuple(word_of(tree, n).form.lower() for n in token.words))
            for tree in known
            for token in tree.multiwords
        )
        self._splits = {
            form: parts
            for (form, parts), count in reversed(splits.most_common())
            if count > self._counts[form] and not penn
        }
        self._vocabulary = self._counts.keys() | self._splits.keys()

    def sentence(self, text: str) -> Tree:
        tokens = read_text(text, self._vocabulary).tokens
        if self._penn or not tokens:
            return unparsed([token.word for token in tokens] or [text])
        words: list[Word] = []
        multiwords = []
        for token, following in zip_longest(tokens, tokens[1:]):
            form = token.word if token.word.lower() in self._counts else token.spelling
            space = (("misc", "SpaceAfter=No"),) if following and not following.spaced else ()
            if parts := self._splits.get(form.lower()):
                ids = tuple(range(len(words) + 1, len(words) + 1 + len(parts)))
                multiwords.append(Multiword(ids, form, space))
                forms = parts[0].capitalize() if form[0].isupper() else parts[0], *parts[1:]
                words += map(open_word, ids, forms)
            else:
                words.append(open_word(len(words) + 1, form, space))
        comments = (f"text = {text}",)
        return replace(dependency_tree(words), multiwords=tuple(multiwords), comments=comments)
