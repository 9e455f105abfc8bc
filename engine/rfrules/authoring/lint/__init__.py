"""Find what is wrong, or looks wrong, in an edition file."""
