"""How a claim is driven and counted, and how a reading takes the place of the spec."""
