"""One file for each command. z3 and the oracle are imported inside it, so `--help` starts at once."""
