"""The vocabulary of tables, and how a text is matched against it."""
