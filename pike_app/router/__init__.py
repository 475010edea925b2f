"""The router sits in a folder of its own: beside a `pages` folder, streamlit would bypass it."""
