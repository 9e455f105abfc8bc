"""Choose what to show of a derivation, and word it, once, as the blocks of a document."""
