"""Saving and opening stock files and project files."""

import time
from dataclasses import replace

import streamlit as st

from pike_app.project.file import read_project, write_project
from pike_app.project.project import Project
from pike_app.ui.display import download
from pike_app.ui.state import Visit, current, open_project, visit
from pike_app.ui.widgets import upload
from pike_core.waters.documents import LARGEST_DOCUMENT
from pike_core.waters.stock_file import read_stock, write_stock

_LIMIT = {"type": "json", "max_upload_size": LARGEST_DOCUMENT // 10**6}


_TYPING_GRACE = 0.6
"""Seconds. A click on a download button also sends the notes just typed, and must not overtake them."""


def latest(state: Visit) -> Project:
    """The project to put in a file that was just asked for."""
    time.sleep(_TYPING_GRACE)
    return state.project


def project_file_controls(saving: bool = True) -> None:
    """Save the whole project, or open one in its place."""
    state = visit()

    def opened(name: str, data: bytes) -> None:
        open_project(read_project(data))
        visit().notices.append(f"Opened the project {name}.")

    if saving:
        download(
            "Save the project", lambda: write_project(latest(state)), f"project {state.project.water.name}", "json"
        )
    upload("Open a project file", "project-upload", opened, **_LIMIT)


def stock_file_controls(saving: bool = True) -> None:
    """Save the stock with today's rule and the effort, or open one."""
    project = current()

    def opened(name: str, data: bytes) -> None:
        here = current()
        there = here.on_water(read_stock(data))
        # A link that lacked only its stock still says which effort and which rule of today were meant.
        open_project(replace(here, water=there.water) if visit().stock_missing else there)
        visit().notices.append(f"Opened the stock {name}.")

    if saving:
        water = replace(project.water, today=project.today, effort=project.effort)
        download("Save the stock", lambda: write_stock(water), f"stock {water.name}", "json")
    upload("Open a stock file", "stock-upload", opened, **_LIMIT)


def need_stock() -> None:
    """Stop the page if the link named a stock that it could not carry: no other stock's results may stand in."""
    if visit().stock_missing:
        st.warning(
            "This link was made with someone's own stock, which a link cannot carry. The rules and the effort came "
            "through. Open the project file or the stock file, or choose another stock in the sidebar."
        )
        project_file_controls(saving=False)
        stock_file_controls(saving=False)
        st.stop()
