from dataclasses import replace

from dotgui.corpus import Corpus, Status
from dotgui.formats.penn.brackets import parse_pair
from dotgui.model.rule_listing import RuleKind, RuleLister, learned_rules


def question(pair_id, name, verb):
    return parse_pair(
        f"(S@1 (NP@2 {name}) (VP@3 (VBZ@4 {verb}s)))",
        f"(SQ@1 (VBZ Does) (NP@2 {name}) (VP@3 (VB@4 {verb})))",
        pair_id,
    )


CORPUS = Corpus((question("a", "Ada", "sing"), question("b", "Bo", "walk")))
PLAIN = replace(CORPUS, settings={"plain": True})


def test_generalised_rules_show_their_slots_and_the_inflections_demanded():
    rules = {str(rule): rule for rule in learned_rules(CORPUS)}
    assert rules["S(1 2[VBZ→VB]) ↔ SQ(1 VBZ(“does”) 2)"].pair_ids == ("a", "b")
    inflection = rules["VBZ(*) ↔ VB(*)"]
    assert (inflection.kind, inflection.count) == (RuleKind.INFLECTION, 2)


def test_the_plain_model_lists_minimal_pairs_by_frequency():
    rules = learned_rules(PLAIN)
    assert str(rules[0]) == "S(NP@1 VP@2) ↔ SQ(VBZ(“Does”) NP@1 VP@2)"
    assert [rule.count for rule in rules] == [2, 2, 1, 1, 1, 1]


def test_a_lister_follows_edits_options_and_the_direction():
    lister = RuleLister()
    lister.rules(CORPUS)
    edited = PLAIN.with_pair(0, replace(PLAIN[0], status=Status.EXCLUDED))
    assert lister.rules(PLAIN) == learned_rules(PLAIN)
    assert {rule.pair_ids for rule in lister.rules(edited)} == {("b",)}
    assert lister.rules(edited, reverse=True)[0].target == "S(NP@1 VP@2)"
