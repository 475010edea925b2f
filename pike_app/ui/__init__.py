"""The streamlit side: a visitor's state, the controls, and how views appear on a page."""
