"""Random trees and patterns, and a matcher that tries every node against each definition."""

from itertools import count

from dotgui.corpus import Phrase, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.heads import COLLINS
from dotgui.corpus.surface import ordered_tree

LABELS = ("NP", "VP", "NN")
FORMS = ("a", "b")


def random_tree(rng, kind):
    """`kind` is "continuous", "crossing" or "dependency"."""
    if kind == "dependency":
        words = []
        for number in range(1, rng.randint(2, 8)):
            head = rng.choice([None, *range(1, number), *range(1, number)])
            words.append(Word(number, rng.choice(LABELS), rng.choice(FORMS), head=head))
        rng.shuffle(words)
        return dependency_tree(words)
    ids, order = count(), []

    def grow(depth, may_be_bare):
        if depth == 0 or rng.random() < 0.25:
            order.append(next(ids))
            return Word(order[-1], rng.choice([*LABELS, *[""] * may_be_bare]), rng.choice(FORMS))
        width = rng.randint(1, 3)
        children = tuple(grow(depth - 1, width > 1) for _ in range(width))
        return Phrase(next(ids), rng.choice(LABELS), children)

    root = grow(rng.choice((2, 2, 3)), False)
    if kind == "crossing":
        rng.shuffle(order)
    return ordered_tree(root, order)


class Model:
    """A node is (id, whether it is the form under a tag). Its path is the places from the root."""

    def __init__(self, tree):
        self.tree, self.label, self.path, self.places = tree, {}, {}, {}
        if tree.dependency:
            for place, word in enumerate(tree.words):
                self.label[word.id, False] = {word.label, word.form}
                self.places[word.id, False] = [place]
                self.path[word.id, False] = self._dependency_path(word)
        else:
            self._add(tree.root, ())
        self.nodes = list(self.label)

    def _dependency_path(self, word):
        sisters = [other for other in self.tree.words if other.head == word.head]
        above = self._dependency_path(self.tree.nodes[word.head]) if word.head else ()
        return (*above, sisters.index(word))

    def _add(self, node, path):
        places = [i for i in range(len(self.tree.words)) if self.tree.covers[node.id] >> i & 1]
        levels = [(False, node.label or node.form, path)]
        if isinstance(node, Word) and node.label:
            levels.append((True, node.form, (*path, 0)))
        for is_form, label, own in levels:
            key = node.id, is_form
            self.label[key], self.path[key], self.places[key] = {label}, own, places
        for place, child in enumerate(getattr(node, "children", ())):
            self._add(child, (*path, place))

    def above(self, a, b):
        return a != b and self.path[b][: len(self.path[a])] == self.path[a]

    def parent(self, a, b):
        return self.above(a, b) and len(self.path[b]) == len(self.path[a]) + 1

    def children(self, a):
        return sorted((b for b in self.nodes if self.parent(a, b)), key=self.path.get)

    def leaves(self, a):
        found = (b for b in self.nodes if self.above(a, b) and not self.children(b))
        return sorted(found, key=self.places.get)

    def sisters(self, a, b):
        return a != b and any(self.parent(c, a) and self.parent(c, b) for c in self.nodes)

    def head(self, a, b):
        if self.tree.dependency or not self.parent(a, b):
            return False
        labels = [min(self.label[child]) for child in self.children(a)]
        return self.children(a)[COLLINS.head_index(min(self.label[a]), labels)] == b

    def closure(self, step, a, b, through=lambda c: True):
        return step(a, b) or any(
            step(a, c) and through(c) and self.closure(step, c, b, through) for c in self.nodes
        )

    def definitions(self):
        kids, places, path = self.children, self.places, self.path
        down = {
            "<": self.parent,
            "<,": lambda a, b: kids(a)[:1] == [b],
            "<-": lambda a, b: kids(a)[-1:] == [b],
            "<:": lambda a, b: kids(a) == [b],
            "<#": self.head,
        }
        down |= {f"<{s}": lambda a, b, f=f: self.closure(f, a, b) for s, f in down.items()}
        down |= {
            "<2": lambda a, b: kids(a)[1:2] == [b],
            "<-2": lambda a, b: kids(a)[::-1][1:2] == [b],
            "<+(NP)": lambda a, b: self.closure(self.parent, a, b, lambda c: "NP" in self.label[c]),
        }

        def adjacent(a, b):
            return places[a][-1] + 1 == places[b][0]

        forward = {
            ".": adjacent,
            "..": lambda a, b: places[a][-1] < places[b][0],
            ".+(!NP)": lambda a, b: self.closure(
                adjacent, a, b, lambda c: "NP" not in self.label[c]
            ),
            "$++": lambda a, b: self.sisters(a, b) and path[a] < path[b],
            "$+": lambda a, b: self.sisters(a, b) and path[a][-1] + 1 == path[b][-1],
        }
        converses = {s.replace("<", ">"): f for s, f in down.items()}
        converses |= dict(zip((",", ",,", ",+(!NP)", "$--", "$-"), forward.values(), strict=True))
        return {
            **down,
            **forward,
            **{s: lambda a, b, f=f: f(b, a) for s, f in converses.items()},
            "$": self.sisters,
            "==": lambda a, b: a == b,
            "<=": lambda a, b: a == b or self.parent(a, b),
            ":": lambda a, b: True,
            "<<<": lambda a, b: b in self.leaves(a),
            "<<<2": lambda a, b: self.leaves(a)[1:2] == [b],
            "<<<-1": lambda a, b: self.leaves(a)[-1:] == [b],
        }

    def node_ways(self, pattern, node, bound):
        description, name, condition = pattern
        if description[0] == "=":
            fits = bound.get(description[1:]) == node
        else:
            wanted = set(description.lstrip("!").split("|"))
            fits = (description == "__" or bool(wanted & self.label[node])) != ("!" in description)
        if not fits:
            return []
        bound = {**bound, name: node} if name else bound
        return self.ways(condition, node, bound) if condition else [bound]

    def ways(self, condition, node, bound):
        kind, *parts = condition
        if kind == "&":
            firsts = self.ways(parts[0], node, bound)
            return [way for first in firsts for way in self.ways(parts[1], node, first)]
        if kind == "|":
            return self.ways(parts[0], node, bound) + self.ways(parts[1], node, bound)
        if kind == "!":
            return [] if self.ways(parts[0], node, bound) else [bound]
        if kind == "?":
            return [bound]
        holds = self.definitions()[kind]
        others = (other for other in self.nodes if holds(node, other))
        return [way for other in others for way in self.node_ways(parts[0], other, bound)]


def random_pattern(rng, symbols):
    """The pattern as nested tuples, and as text. An optional part names no node."""
    numbers = count()

    def node(depth, may_name, is_top=False):
        description = rng.choice(["__", "__", "!NP", "NN|a", *LABELS, *["=top"] * (not is_top)])
        named = may_name and description != "=top" and rng.random() < 0.6
        name = "top" if is_top else f"n{next(numbers)}" * named
        inner, text = condition(depth, may_name) if depth else (None, "")
        return (description, name, inner), f"({description}{'=' * bool(name)}{name} {text})"

    def condition(depth, may_name):
        kind = rng.choice("&|!?rrrrr") if depth > 1 else "r"
        if kind in "&|":
            (a, left), (b, right) = condition(depth - 1, may_name), condition(depth - 1, may_name)
            return (kind, a, b), f"[{left} {kind} {right}]"
        if kind in "!?":
            inner, text = condition(depth - 1, False)
            return (kind, inner), f"{kind}[{text}]"
        symbol, (other, text) = rng.choice(symbols), node(rng.randrange(depth), may_name)
        return (symbol, other), f"{symbol} {text}"

    return node(rng.randint(1, 3), True, True)
