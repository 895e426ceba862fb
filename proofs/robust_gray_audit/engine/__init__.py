"""How a contract of the spec is run and counted, under any reading. It names no statement."""
