"""The exhibit for a filing."""
