"""The general stock of Ahrens, Allen, Walters and Arlinghaus (2020)."""
