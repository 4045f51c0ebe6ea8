import dotgui
from dotgui.corpus import Corpus, leaves
from dotgui.induction.new_pairs import pairs_for
from dotgui.model.model import Model


def test_a_pair_added_alone_gets_the_phrases_that_it_would_get_among_the_others():
    subjects = "la vaca negra", "el gato", "mi perro viejo", "una niña"
    sentences = [(f"{subject} duerme", f"¿ duerme {subject} ?") for subject in subjects]
    ((pair, unparsed),) = pairs_for(Model(dotgui.induce(sentences[1:])), sentences[:1])
    together = dotgui.induce([*sentences[1:], sentences[0]])[-1]

    def phrases(tree):
        return {tuple(word.form for word in leaves(node)) for node in tree.nodes.values()}

    assert ("la", "vaca", "negra") in phrases(pair.source) and not unparsed
    assert phrases(pair.target) == phrases(together.target)


def test_typed_trees_stand():
    ((pair, _),) = pairs_for(Model(Corpus()), [("(S (N búhos))", "(Q (N búhos))")])
    assert (pair.source.root.label, pair.target.root.label) == ("S", "Q") and pair.links
