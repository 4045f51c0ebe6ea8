"""Suggests the values of a node's attribute, such as its functor (Hajič and others 2004, ch. 5).

Start at `labeller`. `attributes` says where a value stands, and `features` what decides it.
"""
