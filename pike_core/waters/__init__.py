"""A stock under a name, and the file that holds it."""
