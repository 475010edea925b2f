"""The `pikelab` command."""
