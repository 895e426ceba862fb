"""The checks that the library gives the same answers as the spec.

Start with `pairs`, which compares one code of either construction. The tasks are planned by
`enumeration` (every input of the smallest codes), `differential` (samples on codes of medium size),
`real_sizes` (long batches and the largest codes), `named_codes`, `tables`, `searches` and
`private_histogram`. The other modules serve those.
"""
