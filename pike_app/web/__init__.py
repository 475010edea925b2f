"""The server, its routes, and the router that runs for every page."""
