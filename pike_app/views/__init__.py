"""What each page shows, as sentences, tables and charts. Nothing here imports streamlit."""
