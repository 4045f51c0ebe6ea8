"""Trained models in the user's cache folder, so that each is trained once.

Start at `entries`. `snapshot` is the form in which a model is stored, and `folder` the place.
"""
