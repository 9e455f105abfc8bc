"""The second stage: which cells are headers, which are rows, and what the captions and notes state."""
