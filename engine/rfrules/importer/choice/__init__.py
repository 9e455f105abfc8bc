"""The fourth stage: the table's own results choose among the readings, and the least favourable counts."""
