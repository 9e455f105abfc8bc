"""What the captions, notes and remarks of a table may mean for its rows."""
