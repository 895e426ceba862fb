"""The inputs that several statements share, and the tools that a statement's own checks use.

`strings`, `noise_free`, `received`, `probability` and `one_copy` each enumerate one kind of input.
Their `fits` says whether they can supply a function's parameters, and their `tasks` checks the
functions that it is given. None of them knows which statements exist.
"""
