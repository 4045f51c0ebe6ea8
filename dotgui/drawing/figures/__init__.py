"""Figures for print: a pair or a derivation as SVG or TikZ. Start at `figure`."""
