"""One function for each job. They take Python's own values, touch no process-wide state, and return results."""
