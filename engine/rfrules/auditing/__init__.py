"""Recompute the figures that a report printed, and compare."""
