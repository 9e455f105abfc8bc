"""For auditors, reviewers and tools: verify a record, audit a filed report, pin a device's editions."""
