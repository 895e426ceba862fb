"""Find a counterexample to each erratum's printed text, store it, and run it again in each audit."""
