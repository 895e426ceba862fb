"""The checkers. Each module's `tasks(depth)` lists its work, smallest inputs first."""
