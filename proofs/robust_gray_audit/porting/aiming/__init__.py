"""Values and words that are aimed at the places where a port of a given code can go wrong.

These modules only choose the questions, and use the library to do so because it is fast. The
answers come from elsewhere. A word is held here as an integer, with position 0 as its highest bit.
"""
