"""Editions: find the files, join each with those it uses, check it, and compile it to an immutable Edition."""
