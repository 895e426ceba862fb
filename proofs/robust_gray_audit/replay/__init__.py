"""Find counterexamples to the paper's printed text, store them, and run them in each audit."""
