"""A document, and its four forms: terminal text, HTML, PDF and Word."""
