"""The library against the spec, for either construction."""
