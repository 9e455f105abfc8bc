"""The first stage: the cells and sentences of a file, as a person sees them, with nothing of their meaning."""
