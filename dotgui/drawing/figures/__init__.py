"""Figures for print: a pair or a derivation as marks, and those marks as SVG or TikZ."""
