"""Where the printed paper goes wrong.

`entries.toml` says it in words. `printed` and `steps` are the printed readings as running code,
`probes` pairs each with a claim that it breaks, and `witness` searches for the smallest input.
"""
