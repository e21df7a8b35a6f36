"""One file for each command. Each imports the oracle only when it runs, to start at once."""
