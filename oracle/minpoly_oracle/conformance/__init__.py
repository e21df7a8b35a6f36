"""Someone else's code before the judge."""
