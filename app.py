"""The dashboard's entry: `streamlit run app.py`."""

import streamlit as st

from pike_app.web.server import APP_OPTIONS, ROUTER

app = st.App(ROUTER, **APP_OPTIONS)
