"""Domains, polynomials and sequences: the notation that the paper's code is written in."""
