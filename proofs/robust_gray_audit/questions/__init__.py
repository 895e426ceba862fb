"""The questions that a user can ask of the audit: `--code`, `--as-printed` and `--reading`."""
