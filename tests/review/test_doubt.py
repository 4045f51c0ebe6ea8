"""The order of doubt."""

from dataclasses import replace

from dotgui.corpus import Corpus, Origin, Status
from dotgui.formats.penn.brackets import parse_pair
from dotgui.review.doubt import doubt_of, most_doubtful_first
from dotgui.review.held_out import Attempt


def pair(name, confidence, origin=Origin.AUTOMATIC):
    made = parse_pair("(S (N@1 a))", "(S (N@1 b))", name)
    links = tuple(replace(link, confidence=confidence, origin=origin) for link in made.links)
    return replace(made, links=links)


def test_misses_come_before_weak_links_and_accepted_pairs_come_last():
    accepted = replace(pair("accepted", 0.1), status=Status.ACCEPTED)
    pairs = accepted, pair("own", 0.1, Origin.USER), pair("weak", 0.3), pair("missed", 0.9)
    order = most_doubtful_first(Corpus(pairs), {"missed": Attempt(0.0, False, "c")})
    assert order == ["missed", "weak", "own", "accepted"]


def test_the_reason_names_the_link_and_what_the_model_prefers():
    doubt = doubt_of(pair("1", 0.4), Attempt(0.2, False, "c"))
    assert doubt.summary == "outranked, link 40%"
    assert "prefers “c”" in doubt.explanation
