"""The layouts of bit strings and big numbers: NumPy arrays for a batch, and ints for one word."""
