"""From what people save and paste to terms. Ambiguous input is refused, with the flag that settles it."""
