"""A module for each family of base codes. The module `golay` defines `golay_code`, and so on."""
