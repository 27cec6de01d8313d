"""Weighs laboratories, not points: one smooth surface, the consensus, with each source's errors about it."""
