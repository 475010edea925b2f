"""Runs for every page: the navigation, the shared controls, the address bar, and messages about bad input."""

from functools import partial

import streamlit as st

from pike_app.ui import display
from pike_app.ui.sidebar import sidebar
from pike_app.ui.state import mirror_in_url, visit
from pike_app.web.server import ROUTER, SITE
from pike_core.errors import InputError

TITLES = {
    "explore": "Explore",
    "best_rule": "Best rule",
    "compare": "Compare",
    "my_water": "My water",
    "males_and_females": "Males and females",
    "evolution": "Evolution",
    "evidence": "Evidence",
    "edit_stock": "Edit stock",
}

st.set_page_config(page_title="PikeLab", page_icon=str(ROUTER.with_name("icon.svg")), layout="wide")
pages = [
    st.Page(SITE / "pages" / f"{name}.py", title=title, default=name == "explore") for name, title in TITLES.items()
]
page = st.navigation(pages, position="top")
state = visit()
display.prepare_page(state.project.settings.presenting)
mirror_in_url()
with st.sidebar:
    sidebar()
display.notices(state.errors, st.error)
display.notices(state.notices, partial(st.toast, duration="long"))
state.errors, state.notices = [], []
try:
    page.run()
except InputError as error:
    st.error(display.literal(str(error)))
    st.page_link(pages[-1], label="Change or reset the stock's parameters", icon=":material/tune:")
