"""Choose, from a recorded check, what a person would write to redo it by hand."""
