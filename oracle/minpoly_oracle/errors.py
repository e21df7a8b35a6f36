"""The two ways in which a run ends with neither a pass nor a failure."""


class Refused(ValueError):
    """The request cannot be carried out as given. The message says why."""


class NoVerdict(RuntimeError):
    """The question is still open: the solver gave up, or the workers did."""
