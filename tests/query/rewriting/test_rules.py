"""What rules make of trees, and of their links."""

import random
from dataclasses import replace

import pytest

from dotgui import format_tree, parse_pair, parse_tree
from dotgui.corpus import Corpus, Link, Origin, Pair, Word
from dotgui.corpus.checks import pair_faults
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.surface import ordered_tree
from dotgui.formats.penn.brackets import format_pair
from dotgui.query.errors import PatternError, QueryError, Runaway
from dotgui.query.rewriting.changes import corrections, rewrite
from dotgui.query.rewriting.summary import differences
from tests.query.brute_force import random_tree

TREE = "(S (A (B b) (C c)) (D (E e)))"
PAIR = parse_pair(
    "(S@1 (NP@2 (N@3 owls)) (VP@4 (V@5 hunt) (NP (N mice))))",
    "(S@1 (NP@2 (N@3 Eulen)) (VP@4 (V@5 jagen) (NP (N Mäuse))))",
)


def rewritten(tree, pattern, *operations):
    tree = parse_tree(tree) if isinstance(tree, str) else tree
    left = rewrite([tree], "\n".join([pattern, "", *operations])).unpaired
    return left[0].tree if left else None


def words(*rows):
    return dependency_tree([Word(n, *row[:5], False, row[5:]) for n, row in enumerate(rows, 1)])


@pytest.mark.parametrize(
    ("pattern", "operation", "expected"),
    [
        ("B=n", "relabel n X", "(S (A (X b) (C c)) (D (E e)))"),
        ("b=n", "relabel n /1\\/2/", "(S (A (B 1/2) (C c)) (D (E e)))"),
        ("b=n", "relabel n |\\||", "(S (A (B |) (C c)) (D (E e)))"),
        (
            "/^B$/=n $ /(C)/#1%v=m",
            "relabel n /(.)/$1-={m}\\%{v}%{v}/",
            "(S (A (B-CCC b) (C c)) (D (E e)))",
        ),
        ("B=n", "delete n", "(S (A (C c)) (D (E e)))"),
        ("E=n", "delete n", "(S (A (B b) (C c)) D)"),
        ("e=n : b=m", "prune n m", "(S (A (C c)))"),
        ("A=n", "excise n n", "(S (B b) (C c) (D (E e)))"),
        ("D=n < E=m", "excise n m", "(S (A (B b) (C c)) e)"),
        ("A=n !<< x", "insert (X x) >2 n", "(S (A (B b) (X x) (C c)) (D (E e)))"),
        ("A=n !<< x", "insert (X x) >-3 n", "(S (A (X x) (B b) (C c)) (D (E e)))"),
        ("e=n !< x", "insert (x) >0 n", "(S (A (B b) (C c)) (D (E (e x))))"),
        ("E=n !$ B : B=m", "insert m $- n", "(S (A (B b) (C c)) (D (E e) (B b)))"),
        (
            "D=n !< X",
            "[insert (X=x a\\=b) >1 n] [insert (Y %) $- x]",
            "(S (A (B b) (C c)) (D (X a=b) (Y %) (E e)))",
        ),
        ("A=n <1 B=m", "move m >2 n", "(S (A (C c) (B b)) (D (E e)))"),
        ("D < E=n : B=m", "move n $+ m", "(S (A (E e) (B b) (C c)) D)"),
        ("D < E=n : B=m", "moveprune n $+ m", "(S (A (E e) (B b) (C c)))"),
        ("B=n : D=m", "replace n m", "(S (A (D (E e)) (C c)) (D (E e)))"),
        ("A=n", "replace n (X x) (Y y)", "(S (X x) (Y y) (D (E e)))"),
        ("S=n < D=m", "replace n m", "(D (E e))"),
        ("A < B=n < C=m", "createSubtree X m n", "(S (A (X (B b) (C c))) (D (E e)))"),
        (
            "A < B=n",
            "createSubtree (X (Y@) (Z z)) n",
            "(S (A (X (Y (B b)) (Z z)) (C c)) (D (E e)))",
        ),
        ("D=n", "adjoin (X (Z z) Y@) n", "(S (A (B b) (C c)) (X (Z z) (Y (E e))))"),
        ("D=n < E", "adjoinH (X (Z z) Y@) n", "(S (A (B b) (C c)) (D (Z z) (Y (E e))))"),
        ("D=n > S", "adjoinF (X (Z z) @) n", "(S (A (B b) (C c)) (X (Z z) (D (E e))))"),
        ("S=n !> __", "adjoinF (TOP @) n", f"(TOP {TREE})"),
        ("B|C=n < __=m", "coindex n m", "(S (A (B-1 b-1) (C-2 c-2)) (D (E e)))"),
        (
            "A|D=n ?< E=m",
            "[if exists m relabel n X] [if not exists m relabel n Y]",
            "(S (Y (B b) (C c)) (X (E e)))",
        ),
        ("B=n", "once\ninsert n $- n  % twice", "(S (A (B b) (B b) (C c)) (D (E e)))"),
        ("D < E=n : A=m", "attach n m", "(S (A (B b) (C c) (E e)))"),
        ("S=n", "delete n", None),
        ("/[a-z]/=n", "prune n", None),
        ("S=n", "excise n n", None),
    ],
)
def test_operations(pattern, operation, expected):
    tree = rewritten(TREE, pattern, operation)
    assert (tree and format_tree(tree)) == expected


def test_a_file_holds_several_rules_with_comments_and_gaps():
    rules = "% first\r\nB=n\r\n% of A\r\n  > A\r\n\r\nrelabel n X\r\n\r\nset n form=x\r\n\r\n"
    rules += "X=n\nrelabel n Y\n\n[reverse]\n\nY=n\n\ndelete n\n"
    (alone,) = rewrite([parse_tree(TREE)], rules).unpaired
    assert format_tree(alone.tree) == "(S (A (Y x) (C c)) (D (E e)))"


def test_links_follow_their_nodes():
    rules = "VP=vp < V=v\n\nmove v >-1 vp\nexcise vp vp\n\nNP=np < (N=n < Eulen)\n\nexcise n n"
    assert format_pair(rewrite(Corpus((PAIR,)), rules, side="target")[0]) == (
        "(S@1 (NP@2 (N@3 owls)) (VP (V@4 hunt) (NP (N mice))))",
        "(S@1 (NP@2@3 Eulen) (NP (N Mäuse)) (V@4 jagen))",
    )


def test_rules_make_and_remove_links():
    rules = "NP=a !<~> __ > (VP <~> (VP < NP=b))\n\nlink a b possible\n\nV=a => V=b\n\nunlink a b"
    (pair,) = rewrite(Corpus((PAIR,)), rules)
    assert set(pair.links) ^ set(PAIR.links) == {Link(5, 5, "possible", Origin.USER), PAIR.links[4]}
    assert pair.removed == {(4, 4)}


def test_a_pair_is_made_with_links_between_what_still_corresponds():
    rules = "S=s < (VP < V=v)\n\nmove v >1 s\ninsert (P ?) >-1 s"
    (pair,) = rewrite([PAIR.source, parse_tree(TREE)], rules, make_pairs=True)
    assert format_pair(pair)[1] == "(S@1 (V@4 hunt) (NP@2 (N@3 owls)) (VP (NP@5 (N@6 mice))) (P ?))"


def test_crossing_branches_stay_crossed():
    tree = ordered_tree(parse_tree(TREE).root, [2, 5, 3])
    assert rewritten(tree, "C=n !$ X", "insert (X x) $+ n").sentence == "b e x c"


def test_an_unordered_dependency_tree_is_ordered_and_inflected():
    tree = words(
        ("VERB", "eat", "eat", "root", None),
        ("ADJ", "grey", "grey", "amod", 3),
        ("NOUN", "mouse", "mouse", "nsubj", 1, ("feats", "Number=Plur")),
    )
    operations = ["order n before v", "insert (DET=d the) >1 n", "set d rel=det Definite=Def"]
    operations += ["inflect n NNS", "inflect v VBD", "capitalise d", "unset n Number"]
    result = rewritten(tree, "Number=Plur=n > VERB=v", *operations)
    assert result.sentence == "The grey mice ate"
    assert result.words[0] == Word(
        4, "DET", "The", "", "det", 3, False, (("feats", "Definite=Def"),)
    )
    assert result.words[2].attributes == ()


def test_a_head_changes_places_with_its_dependent():
    tree = words(
        ("V", "go", "", "root", None), ("P", "to", "", "case", 3), ("N", "bed", "", "obl", 1)
    )
    rules = "case=p > __=n\n\nattach n p\nset p rel=={n.rel}\nset n rel=comp"
    (change,) = corrections(Corpus((Pair("1", tree, PAIR.target),)), rules)
    assert list(differences(change)) == [
        "source “to”, relation: case → obl",
        "source “to”, head: bed → go",
        "source “bed”, relation: obl → comp",
        "source “bed”, head: go → to",
    ]


def test_a_word_is_inflected_as_the_treebank_teaches():
    plural, singular = ("feats", "Number=Plur"), ("feats", "Number=Sing")
    tree = words(
        ("N", "gatos", "gato", "root", None, plural),
        ("N", "vasos", "vaso", "conj", 1, plural),
        ("N", "Perro", "perro", "conj", 1, singular),
    )
    assert (
        rewritten(tree, "Number=Sing=n", "inflect n Number=Plur").sentence == "gatos vasos Perros"
    )


@pytest.mark.parametrize("operation", ["relabel n B", "insert (X x) $- n", "insert s $- n"])
def test_a_rule_that_never_stops_is_stopped(operation):
    with pytest.raises(Runaway, match=r"tree 1: in the rule at line 1, .* never stops"):
        rewritten(TREE, "B=n >> S=s", operation)


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("A=n\n\nrelable n X", "line 3, column 1: an operation"),
        ("A=n\n\ndelete m", "line 3, column 8: the rule names no node “m”"),
        ("A=n\n\nadjoin (X y) n", "line 3, column 8: .* one foot"),
        ("A=n\n\nrelabel n /a/$1/", "line 3, column 14: .* no group 1"),
        ("A=n\n\ndelete n\n\nB <\n\ndelete n", "line 5, column 4"),
        ("A=n\n", "no operations"),
        ("% nothing", "no rule"),
    ],
)
def test_an_error_names_its_line_and_column(rules, message):
    with pytest.raises(PatternError, match=message):
        rewrite([], rules)


@pytest.mark.parametrize("kind", ["continuous", "crossing", "dependency"])
def test_any_operations_give_a_sound_pair_or_a_message(kind):
    rng, changed = random.Random(kind), 0
    operations = """delete a|prune b|excise a a|excise a b|insert a >2 b|insert (X x) $+ b
        |move a $- b|moveprune b >-1 a|replace a b|replace b (X x) a|createSubtree X a b
        |adjoin (X y Y@) a|adjoinH (X Y@ y) b|adjoinF (X @) a|attach a b|attach b a
        |order a after b|capitalise a|set a lemma=x|coindex a b"""
    for _ in range(500):
        tree = random_tree(rng, kind)
        pair = Pair("1", tree, replace(tree), tuple(Link(n, n) for n in tree.nodes))
        chosen = rng.choices(operations.split("|"), k=rng.randint(1, 3))
        pattern = f"_ROOT_ << (NP|a=a {rng.choice(['<', '>', '..', '$', '<<', '=='])} __=b)"
        try:
            result = rewrite(Corpus((pair,)), "\n".join([pattern, "", "once", *chosen]))
        except QueryError:
            continue
        for new in result:
            assert not list(pair_faults(new)), chosen
            assert (
                kind != "continuous"
                or not new.source.order
                or {"attach", "order"} & {operation.split()[0] for operation in chosen}
            )
            changed += new != pair
    assert changed > 50
