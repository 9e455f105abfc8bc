"""Numbers and units: the listed units, how users spell values, and when two values are equal."""
