"""The buttons that download the briefing."""

from functools import partial

import streamlit as st

from pike_app.briefing.files import BRIEFINGS, briefing_file
from pike_app.ui.display import download
from pike_app.ui.state import visit


def briefing_downloads() -> None:
    """A button for each form of the briefing."""
    state = visit()

    def made(kind: str) -> bytes:
        return briefing_file(state.project, kind)

    with st.container(horizontal=True):
        for kind, label in BRIEFINGS.items():
            download(label, partial(made, kind), f"briefing {state.project.water.name}", kind)
    st.caption("A briefing takes a few seconds to make, and the zip up to half a minute.")
