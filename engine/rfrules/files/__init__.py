"""Files in and out: bytes to text, text to a tree of scalars with their positions, and the check against a schema."""
