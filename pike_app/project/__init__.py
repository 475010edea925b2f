"""A visitor's choices, and their forms as a link and as a file."""
