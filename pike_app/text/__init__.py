"""Numbers and rules in words, and tables of them."""
