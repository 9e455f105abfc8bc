"""The record of an assessment: its shape, and its JSON form."""
