"""Find the frequencies of a band at which a source must be evaluated, such that none between them can be worse."""
