"""The Penn Treebank tags and labels with which AUX marking and label folding start out."""

AUXILIARY_TAGS = ("VB", "VBD", "VBG", "VBN", "VBP", "VBZ")
AUXILIARY_WORDS = (
    *("be", "am", "is", "are", "was", "were", "been", "being", "'m", "'s", "'re"),
    *("have", "has", "had", "having", "'ve", "'d"),
)
KEPT_LABELS = ("TOP", "ROOT", "S", "SQ", "VP", "NP")
