"""Tools for those who write editions: run their examples, lint them, show them, compare them, and start new ones."""
