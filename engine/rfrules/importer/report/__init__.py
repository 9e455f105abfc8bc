"""Read a whole report: find its calculations among its tables and sentences, and what they lack in its text."""
