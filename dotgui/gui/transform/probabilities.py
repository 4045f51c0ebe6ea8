"""Probabilities and shares in words."""

import math


def probability_text(log_probability: float) -> str:
    """Three digits of a probability, which may be too small for a float.

    >>> probability_text(math.log(0.25)), probability_text(-1000)
    ('0.25', '5.08e−435')
    """
    if log_probability >= math.log(0.001) or log_probability == -math.inf:
        return f"{math.exp(log_probability):.3g}"
    exponent, fraction = divmod(log_probability / math.log(10), 1)
    digits, carry = f"{10**fraction:.2e}".split("e")
    return f"{digits}e−{-int(exponent) - int(carry)}"


def chance_text(chance: float) -> str:
    """A whole percentage, since an estimate from a few held-out pairs has no finer digits."""
    return "<1%" if chance < 0.005 else ">99%" if chance >= 0.995 else f"{chance:.0%}"


def share_text(share: float) -> str:
    """A percentage that is never rounded to all or nothing."""
    if 0 < share < 0.001:
        return "<0.1%"
    if 0.999 < share < 1 - 1e-9:
        return ">99.9%"
    return f"{share:.1%}"
