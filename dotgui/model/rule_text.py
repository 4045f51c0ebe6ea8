"""The grammar as a text for reading: a section for each kind of rule, and a line a rule."""

from dotgui.corpus import Corpus
from dotgui.model.rule_listing import RuleKind, learned_rules
from dotgui.progress import Progress, silent

_NAMED_PAIRS = 5


def rule_list(corpus: Corpus, *, progress: Progress = silent) -> str:
    """Each rule after its count and before its first pairs, the most frequent first.

    Raises ValueError if the corpus's options are not valid.
    """
    rules = learned_rules(corpus, progress=progress)
    lines = [f"Rules: {corpus.source_name} ↔ {corpus.target_name}"]
    for kind in RuleKind:
        section = [rule for rule in rules if rule.kind is kind]
        if section:
            lines += ["", f"{kind.capitalize()}s: {len(section)}"]
        for rule in section:
            pairs = ", ".join(rule.pair_ids[:_NAMED_PAIRS])
            more = len(rule.pair_ids) - _NAMED_PAIRS
            pairs += f" and {more} more" if more > 0 else ""
            lines.append(f"{rule.count:6}  {rule}  (from {pairs})")
    return "".join(f"{line}\n" for line in lines)
