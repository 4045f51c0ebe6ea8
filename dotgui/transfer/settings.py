"""The constants of the transfer model, each with its reason."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TransferSettings:
    selection_pairs: int = 600
    """The most pairs that rule selection is fitted to: more cost time and add little."""
    selection_penalty: float = 0.5
    """The Gaussian prior on its weights. It is weak, since a rule may have one use."""
    ranker_pairs: int = 200
    """The most pairs that are held out and decoded to train the reranker."""
    ranker_changes: int = 2500
    """The search costs time for each node that changes, and between two languages all do."""
    ranker_matches: int = 100_000
    """Once this many uses of rules were scored, `trust_cases` held-out pairs will do."""
    ranker_minimum: int = 20
    """With fewer pairs, the prior weights rank better than fitted ones."""
    ranker_words: int = 40
    """Longer sentences are slow to decode, and seldom have a right candidate to learn from."""
    ranker_folds: tuple[int, ...] = (1, 2, 4)
    """Each fold is a training of its own, so the fewest are taken that hold out at most"""
    fold_ratio: int = 3
    """one pair in so many."""
    ranker_penalty: float = 3.0
    """The prior on its sparse weights, which have few examples."""
    dense_penalty: float = 5.0
    """How firmly its real-valued weights keep to their defaults."""

    small_edit: float = 0.1
    """The share of the pairs that may change before the old weights no longer serve at once."""
    quick_exemplars: int = 1000
    """With more pairs, the exemplars are too slow for the quick answer after an edit."""

    beam_width: int = 5
    """The alternatives kept at a node. Time grows with its square."""
    beam: float = 5.0
    """In nats below the best at a node. The reranker seldom makes up for more."""

    parses: int = 16
    """Of the input. They differ only where the rules look, so few are needed."""
    sentence_matches: int = 600
    """Once this many uses of rules were scored, no further parse is decoded; nor, at one node,
    is a rarer rule tried. Only noisy or very flat trees get there."""
    exemplar_candidates: int = 5
    """Taken from the plain model, whose share falls off fast."""
    hypotheses: int = 20
    """Those of the rules that reach the reranker."""
    parse_beam: float = 6.0
    """In nats: a parse this far below the best result so far is not decoded."""

    own_odds: float = 99.0
    """How far the corpus's own answer to a sentence outweighs all others together."""
    derivations: int = 10
    """Listed for one candidate: as many as a reader will look at."""

    novelty: float = 3.0
    """The Witten-Bell constant of the word-order models: high, as corpora are small."""
    unseen: float = 1e-4
    """What those models back off to last: one word of a modest vocabulary."""

    matches: int = 200
    """Of one rule at one node: a very flat phrase has too many to try."""

    rules_tried: int = 40
    """At one node, of the rules that spell out no source word, and again for each word."""
    rarely: float = 0.02
    """A kind of node that changes in a smaller share of its cases is copied unexamined."""
    often: float = 0.15
    """Where rules look inside this share of a kind of node, the parser offers alternatives."""

    uses_read: int = 200
    """Of one rule, to find its limits. They have settled long before."""
    slack: int = 4
    """How much longer than any in the corpus a run may be."""
    rare_uses: int = 2
    """A rule with no more uses than this, and"""
    rare_share: float = 0.03
    """than this share of those at its label, may be noise and keeps to the labels it has seen."""

    surface_rules: int = 24
    """The commonest that are tried. Each costs time, and a rarer one has a use or two."""
    surface_slots: int = 9
    """A pair that needs more is a free rewording, and teaches no rule."""
    insertions: int = 20
    """The most that one site chooses from."""
    edits: int = 60
    """The commonest that are tried on other words than those they were learned from."""
    overruled: float = 0.2
    """So often, against the dictionary's commonest change, must pairs prefer an edit to it."""
    segmentations: int = 6
    """Of one input, the most whose words are chosen."""
    segmentation_variance: float = 0.5
    """Of the Gaussian prior on where slots begin and end."""
    counting_variance: float = 0.05
    """In its place for a slot's length and place: that all subjects are short may be chance."""
    word_variance: float = 1.0
    """Of that on the choice of words."""
    agreement_variance: float = 50.0
    """Of the one weight for agreeing as the morphology has it, which should come before others."""
    nearest_variance: float = 0.02
    """In its place where a neighbour would decide between forms: a head is the likelier cause."""
    few_pairs: int = 60
    """Up to here, most features fit by chance, and `relevance_rounds` pick out those that tell."""
    relevance_rounds: int = 2
    surface_words: int = 12_000
    """The most that the surface rules learn from: each sentence must be parsed first."""

    held_out_minimum: int = 4
    """With fewer pairs, one that is held out says nothing about the others."""
    enough: float = 0.97
    """Where the tree rules get this share of `enough_pairs` right, surface rules are not tried,
    and further folds would have too few errors to teach the ranker."""
    enough_pairs: int = 100
    trust_cases: int = 64
    """Each fold trains surface rules anew, and so many held-out pairs settle a few weights."""
    tree_trust: float = 0.6
    """Against the surface rules, until held-out pairs tell: a tie goes to the user's trees."""
    induced_trust: float = 0.15
    """In its place for induced trees, which have only the phrases that the pairs show."""
    order_trust: float = 0.8
    """The part of that trust which goes to their order of words, whatever the forms."""
    least_trust: float = 0.02
    """Enough to decide between outputs that the other kind of rule does not know."""
    trust_penalty: float = 2.0
    """How firmly trust and doubt keep to their priors."""
    doubt: float = -1.5
    """The prior log odds that a lone output is wrong."""
    floor: float = 1e-3
    """The probability of an output under rules that did not propose it."""
    surface_derivation: float = 0.05
    """Against one by tree rules, for the same words. Those build the better tree."""
    unusual_contractions: float = 0.01
    """If more pairs than this break English spelling of contractions, the outputs may too."""


SETTINGS = TransferSettings()
