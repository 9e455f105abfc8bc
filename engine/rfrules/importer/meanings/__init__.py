"""The third stage: what each column, and each figure beside the table, may mean."""
