"""The constants of generation, each with its reason."""

from dataclasses import dataclass


@dataclass(frozen=True)
class GenerationSettings:
    widest_phrase: int = 9
    """The most members of a phrase that order is learned from: each doubles the work."""
    order_penalty: float = 2.0
    """Draws the order model's weights towards 0."""
    order_steps: int = 40
    """Of L-BFGS. More change few orders."""
    orders_rescored: int = 6
    surface_bigram: float = 0.1
    tree_bigram: float = 0.05
    """The weights of the bigram models, low since the order model has features like theirs."""
    variance: float = 0.5
    """Of the classifiers' weights."""
    few_cases: int = 1000
    """With so many cases the variance is doubled, and with fewer it grows further: a small corpus
    must be taken at its word."""
    most_offers: int = 24
    """Of one choice for one kind of node. Rarer ones cost time, and are hardly ever chosen."""
    rarest_offer: float = 0.002
    """The least share of its cases that an offer must have had."""
    insertion_bonus: float = 0.9
    """Added to the log probability of any function word or mark. "Nothing" is one option against
    many, and so would win even where something is more likely than not."""
    most_inflected: int = 1500
    """The forms of one tag that the inflector learns from. More teach it little."""
    dictionary_share: float = 0.8
    """How many of a feature bundle's forms a Penn tag must explain, to stand for that bundle."""


SETTINGS = GenerationSettings()
