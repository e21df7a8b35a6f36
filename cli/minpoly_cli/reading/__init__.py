"""From what people save and paste to terms. A refusal names the flag that settles it."""
