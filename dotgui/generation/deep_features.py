"""What insertion and transduction see of a deep node."""

from dotgui.classifier import Feature
from dotgui.generation.elementary_trees import Insertions
from dotgui.generation.lexemes import NOBODY, Lexeme


def node_features(node: Lexeme) -> list[Feature]:
    head, role, tag = node.head or NOBODY, node.relation, node.tag
    roles = " ".join(sorted({dependent.relation for dependent in node.dependents}))
    found: list[Feature] = [
        ("tag", tag),
        ("role", role, tag),
        ("lemma", node.key),
        ("lemma and role", node.key, role, head.tag),
        ("features", tag, node.bundle),
        ("features and role", tag, node.bundle, role),
        ("shape", tag, node.lemma[:1].isupper(), node.lemma.isdigit() and len(node.lemma)),
        ("head tag", role, tag, head.tag),
        ("head lemma", head.key),
        ("head lemma and role", head.key, role, tag),
        ("both lemmas", head.key, node.key),
        ("head role", role, head.relation, head.tag),
        ("head features", role, head.bundle),
        ("roles below", tag, roles),
        ("roles below and features", roles, node.bundle),
    ]
    found += (("feature", tag, *item) for item in node.features.items())
    for below in node.dependents:
        found += ("below", tag, below.relation, below.tag), ("lemma below", below.key)
        found.append(("features below", below.tag, below.bundle))
    found += (("sister", role, head.tag, other.relation, other.tag) for other in node.sisters)
    return list(dict.fromkeys(found))


def words_of(insertions: Insertions) -> str:
    words = (word for _, insertion in sorted(insertions.items()) for word in insertion)
    return " ".join(f"{word.lemma} {word.relation}" for word in words)
