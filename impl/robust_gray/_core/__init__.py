"""What both constructions share: the base class, the numbering of values, and the unary code."""
