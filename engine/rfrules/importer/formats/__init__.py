"""One module for each kind of file. Each gives sheets of cells as text, and knows nothing of their meaning."""
