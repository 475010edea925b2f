"""A water of one's own: the general stock with two sexes, growth groups, and growth within the year."""
