"""Every sequence up to a length: the reference before the judge."""
