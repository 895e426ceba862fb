"""A user's own questions: about one code, the text as printed, or a repair of theirs."""
