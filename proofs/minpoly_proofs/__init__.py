"""Theorem 2.5 for every length and every integral domain, derived from the reference's own code."""
