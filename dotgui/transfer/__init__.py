"""The transfer model: a tree transducer over the linked pairs, which generalises beyond them.

Start at `model`; `training` builds it, `decoder` searches and `reranking` has the last word.
"""
