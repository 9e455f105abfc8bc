"""The exhibit for a filing: one document model, made from a record alone, and written as HTML or PDF."""
