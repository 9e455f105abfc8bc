"""What tools/benchmark.py measures rfrules against."""
