"""The Dublin aligner's format: two numbered trees and their links. Start at `format`."""
