"""What an evaluation did, as typed steps. They are read from its frames on demand, and nothing is decided here."""
