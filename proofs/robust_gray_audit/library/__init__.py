"""The library against the spec, for either construction.

A `Pair` (in `pairs`) is one code as the library and as the spec hold it; `two_copies` and
`one_copy` each give their construction's kind. Four modules plan the comparisons: `enumeration`
on the smallest codes, `differential` on samples of middling ones, `real_sizes` on long batches and
the largest codes, and `named_codes` on the base codes that have names.
"""
