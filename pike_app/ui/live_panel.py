"""Explore's panel: the sentence, the numbers, the board and the four charts, which follow a drag."""

import json
from functools import partial
from pathlib import Path

import streamlit as st

from pike_app.charts.panel.assets import PANEL_STYLE, panel_script
from pike_app.ui.display import component
from pike_app.ui.state import attempt, current, keep, set_setting
from pike_app.views.board import ruler
from pike_app.views.explore import Explore
from pike_app.views.headline import range_notes
from pike_app.views.live import OpenPage, movable, moved

_KEY = "live-panel"
_SCRIPT = panel_script("headline", "board", "curves") + Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


def live_panel(view: Explore) -> None:
    """Show the view's frame, and let the live route answer for this visitor's project."""
    project = view.project
    if "open_page" not in st.session_state:
        st.session_state["open_page"] = OpenPage(project)
    page: OpenPage = st.session_state["open_page"]
    page.project = project
    data = {
        "frame": view.frame(),
        "ruler": ruler(project, project.rule),
        "ranges": range_notes(project, [project.rule])[0],
        "sliders": movable(project),
        "token": page.token,
        "applied": page.applied,
    }
    component("pike_panel", _SCRIPT, '<div class="pike-panel"></div>', PANEL_STYLE)(
        key=_KEY,
        data={"text": json.dumps(data)},  # Streamlit would load pandas to ask whether a list is a table.
        on_hand_change=partial(attempt, partial(_released, page)),
        on_against_change=partial(attempt, _axis_chosen),
    )


def _released(page: OpenPage) -> None:
    if hand := st.session_state[_KEY].get("hand"):
        page.applied = hand["release"]
        keep(moved(current(), hand["moves"]))


def _axis_chosen() -> None:
    if axis := st.session_state[_KEY].get("against"):
        set_setting("against", axis)
