"""Show a record to people. Everything here reads the record, and nothing else."""
