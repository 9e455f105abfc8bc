"""What would pass: the least or greatest value of one input, for any edition."""
