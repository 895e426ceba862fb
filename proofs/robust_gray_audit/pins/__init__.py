"""Pins: what each statement must accept and reject, so that a weakened one turns the audit red.

A search for counterexamples cannot notice that a lemma has been weakened, since every case still
passes. A pin is a fixed example that can. Each statement's pins are in its own module. This folder
has the kinds of pin, the codes that they use, and the pins that several statements share.
"""

from .pin import About, Pin
from .registry import pinned, pinned_at_size, pinned_names, pinned_on_codes, tasks

__all__ = ["About", "Pin", "pinned", "pinned_at_size", "pinned_names", "pinned_on_codes", "tasks"]
