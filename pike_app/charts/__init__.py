"""A chart is described once, as data. plotly draws it on screen, and matplotlib draws it to files."""
