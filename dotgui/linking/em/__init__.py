"""Linking with a synchronous tree substitution grammar that EM learns from unlinked pairs.

After Eisner, in *Natural Language Generation in the Context of Machine Translation*, §3.1.
"""

from dotgui.linking.em.alignment import train

__all__ = ["train"]
