"""The one interpreter. It knows sources, bands, groups, rules and verdicts, and no regulation."""
