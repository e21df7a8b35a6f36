"""The judge. The modules at this level know Equation (1) and nothing of how the reference works."""
