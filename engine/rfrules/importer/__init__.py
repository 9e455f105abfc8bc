"""Load a device from a file of any kind. A table is checked against its own results."""
