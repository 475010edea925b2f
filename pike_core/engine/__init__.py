"""The yearly cycle that every stock shares, and the solvers that find where it leads."""
