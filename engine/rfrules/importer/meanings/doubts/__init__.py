"""Doubts about how a column gives its input, which arise only beside other columns."""
