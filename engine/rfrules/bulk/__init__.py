"""Screen many independent sources at once, through the same interpreter, with arrays in its lanes."""
