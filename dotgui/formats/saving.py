"""Writes a corpus in the format that its paths ask for, and says what that leaves out."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from dotgui.corpus import Corpus, Side, Status, Tree
from dotgui.corpus.headers import only_pairs
from dotgui.formats.base import Format
from dotgui.formats.errors import FormatError
from dotgui.formats.export_losses import header_losses, paired_trees
from dotgui.formats.penn import format as penn
from dotgui.formats.penn.brackets import link_indices
from dotgui.formats.penn.dialects import is_foreign
from dotgui.formats.registry import FORMATS, writable_formats
from dotgui.formats.sentences.lines import TAGS
from dotgui.formats.text.files import file_identity, write_texts
from dotgui.formats.text.packing import extension
from dotgui.formats.validation import fault_of_corpus

Name = str | PathLike[str]


def save(
    corpus: Corpus, *paths: Name, format: str | None = None, accepted_only: bool = False
) -> None:
    """Write `corpus` in the named format, or else in the one that the extension stands for.

    Raises FormatError if it cannot be written, and then leaves any old files whole.
    """
    write_texts(output_texts(corpus, *paths, format=format, accepted_only=accepted_only))


def written_paths(
    corpus: Corpus, *paths: Name, format: str | None = None, accepted_only: bool = False
) -> list[Path]:
    """Every file that `save` would write, with those that a format puts beside its own."""
    chosen = output_format(*paths, format=format)
    _writable(corpus, chosen, paths, accepted_only)
    return [*map(Path, paths), *chosen.beside(Path(paths[0]))]


def losses(
    corpus: Corpus, *paths: Name, format: str | None = None, accepted_only: bool = False
) -> list[str]:
    """What `save` would leave out, each thing in words. Given `format`, it needs no paths."""
    chosen, links = (_named(format), None) if format and not paths else _formats(paths, format)
    headers = header_losses(corpus) if accepted_only or chosen is not FORMATS["dotgui"] else []
    corpus = accepted(corpus) if accepted_only else corpus
    chosen = _for_corpus(chosen, corpus)
    if links is None:
        return chosen.losses(corpus) + headers
    of_links = links.losses(_as_read_back(corpus, chosen, paths))
    return list(dict.fromkeys(of_links + chosen.losses(_unlinked(corpus)))) + headers


def _unlinked(corpus: Corpus) -> Corpus:
    return replace(corpus, pairs=tuple(replace(pair, links=()) for pair in corpus))


def accepted(corpus: Corpus) -> Corpus:
    """The corpus with its accepted pairs, and no other trees."""
    chosen = only_pairs(corpus, lambda index: corpus[index].status is Status.ACCEPTED)
    return replace(chosen, unpaired=(), damaged=())


def output_format(*paths: Name, format: str | None = None) -> Format:
    """The format that `save` would write. Raises FormatError if the paths do not suit it."""
    return _formats(paths, format)[0]


def output_texts(
    corpus: Corpus, *paths: Name, format: str | None = None, accepted_only: bool = False
) -> Mapping[Path, str]:
    """The text of every file that `save` would write."""
    chosen, links = _formats(paths, format)
    corpus, files = _writable(corpus, chosen, paths, accepted_only), list(map(Path, paths))
    chosen = _for_corpus(chosen, corpus)
    if chosen.write and links and links.links:
        linking = {files[1]: links.links.write_links(corpus.pairs)}
        return {**chosen.write(_unlinked(corpus), files[:1]), **linking}
    if chosen.write:
        return chosen.write(corpus, files)
    texts = _treebanks(corpus, chosen, len(files[:2])) if chosen.trees else []
    if links:
        corpus = _as_read_back(corpus, chosen, paths)
    if module := (links or chosen).links:
        texts.append(module.write_links(corpus.pairs))
    return dict(zip(files, texts, strict=True))


def _writable(corpus: Corpus, format: Format, paths: Sequence[Name], accepted_only: bool) -> Corpus:
    """What is to be written of the corpus. Raises FormatError if that does not suit the files."""
    if accepted_only and not (corpus := accepted(corpus)).pairs:
        raise FormatError(paths[0], None, "not written, as no pair is accepted")
    if fault := fault_of_corpus(corpus):
        raise FormatError(paths[0], None, f"not written, as it could not be read back: {fault}")
    if format.trees and len(paths) == 1 and corpus.pairs and not format.alternates:
        cause = f"“{format.name}” writes pairs to two files, the source and the target"
        raise FormatError(paths[0], None, cause)
    if format.sentences and not format.trees and not corpus.pairs:
        raise FormatError(paths[0], None, f"“{format.name}” writes pairs, and there are none")
    if len(paths) > 1 and not corpus.pairs and len({lone.side for lone in corpus.unpaired}) == 1:
        raise FormatError(paths[1], None, "a lone treebank is written to one file, not to two")
    return corpus


def _as_read_back(corpus: Corpus, format: Format, paths: Sequence[Name]) -> Corpus:
    """A file of links counts the words that are pronounced once the trees are read again."""
    sources, targets = (
        format.as_read_back([_untagged(pair.tree(side), format) for pair in corpus], Path(path))
        for side, path in zip(Side, paths, strict=False)
    )
    sides = zip(corpus, sources, targets, strict=True)
    return replace(corpus, pairs=tuple(replace(p, source=s, target=t) for p, s, t in sides))


def _untagged(tree: Tree, format: Format) -> Tree:
    """The tree as it is written. Only a text keeps the tags whose numbers NAACL links use."""
    if format is not FORMATS["text"]:
        tree = replace(tree, attributes=tuple(a for a in tree.attributes if a[0] != TAGS))
    return format.for_peers(tree)


def _treebanks(corpus: Corpus, format: Format, files: int) -> list[str]:
    assert format.trees
    write = format.trees.write_trees
    corpus = _with_trees(corpus, format.for_peers)
    if not corpus.pairs and files == 1:
        return [write([lone.tree for lone in corpus.unpaired])]
    if not corpus.pairs:
        return [write([x.tree for x in corpus.unpaired if x.side is side]) for side in Side]
    if not format.alternates:
        return [write([pair.tree(side) for pair in corpus]) for side in Side]
    texts: list[str] = []
    for pair in corpus:
        indices = link_indices(pair if format.name == "linked" else replace(pair, links=()))
        texts += map(penn.tree_text, (pair.source, pair.target), indices)
    return ["".join(texts[side::files]) for side in range(files)]


def _with_trees(corpus: Corpus, change: Callable[[Tree], Tree]) -> Corpus:
    return replace(
        corpus,
        pairs=tuple(replace(p, source=change(p.source), target=change(p.target)) for p in corpus),
        unpaired=tuple(replace(alone, tree=change(alone.tree)) for alone in corpus.unpaired),
    )


def _for_corpus(format: Format, corpus: Corpus) -> Format:
    """Without links, brackets made of another format's trees are meant for other tools."""
    if format is not FORMATS["linked"] or any(pair.links for pair in corpus):
        return format
    trees = (*paired_trees(corpus), *(alone.tree for alone in corpus.unpaired))
    return FORMATS["penn"] if any(map(is_foreign, trees)) else format


def _formats(paths: Sequence[Name], name: str | None) -> tuple[Format, Format | None]:
    """The format of the first path, and that of the links if they have the third."""
    if not paths:
        raise FormatError(None, None, "no file to write was given")
    if len({file_identity(path) for path in paths}) < len(paths):
        raise FormatError(paths[-1], None, "the source, the target and any links need a file each")
    chosen, links = _named(name) if name else _by_extension(paths[0]), None
    if name and chosen.links and len(paths) == 3:
        chosen, links, name = _by_extension(paths[0]), chosen, None
    elif name and chosen.links_alone and len(paths) == 2:
        first = _by_extension(paths[0])
        if first.takes_links and first.write:
            return first, chosen
    if chosen.takes_links and chosen.write and len(paths) == 2:
        if not (links := _by_extension(paths[1])).links:
            raise FormatError(paths[1], None, "the second file is for links, such as a .links file")
        return chosen, links
    if len(paths) > (3 if chosen.trees else chosen.files):
        needed = "two files and one of links" if chosen.trees else "one file"
        cause = f"the format “{chosen.name}” is written to {needed}, not to {len(paths)}"
        raise FormatError(paths[0], None, cause)
    for path in paths[1:2]:
        if not name and _by_extension(path) is not chosen:
            raise FormatError(path, None, f"the extension does not go with that of {paths[0]}")
    for path in paths[2:]:
        links = links or _by_extension(path)
        if not links.links:
            raise FormatError(path, None, "the third file is for links, such as a .links file")
        # The links have a file of their own, and other tools do not know indices on labels.
        chosen = FORMATS["penn"] if chosen.alternates and not name else chosen
    return chosen, links


def _named(name: str) -> Format:
    if name not in writable_formats():
        cause = f"there is no format “{name}” to write; choose from {', '.join(writable_formats())}"
        raise FormatError(None, None, cause)
    return FORMATS[name]


def _by_extension(path: Name) -> Format:
    for entry in FORMATS.values():
        if extension(Path(path)) in entry.extensions:
            if not entry.writable:
                raise FormatError(
                    path, None, f"this format ({entry.title}) is read, but not written"
                )
            return entry
    known = ", ".join(dict.fromkeys(entry.extensions[0] for entry in writable_formats().values()))
    raise FormatError(path, None, f"the extension stands for no format; choose from {known}")
