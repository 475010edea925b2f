"""Where the dashboard's scripts are, and the web app that serves them."""

import logging
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.requests import Request
from starlette.responses import FileResponse
from starlette.routing import Route
from streamlit import net_util

_PACKAGE = Path(__file__).resolve().parent
ROUTER = _PACKAGE / "router" / "main.py"
SITE = _PACKAGE.parent if (_PACKAGE.parent / "pages" / "explore.py").is_file() else _PACKAGE / "installed_site"
"""The folder with app.py, pages/ and .streamlit/: the checkout, or the copy that a wheel puts inside the package."""

# Streamlit asks an outside service for this computer's public address when a page from another site connects, and
# has no setting to stop that.
net_util.get_external_ip = lambda: None  # type: ignore[assignment]

_AS_IT_IS = {"Content-Encoding": "identity"}
"""Compressing plotly.js anew for each visitor takes longer than sending it across a room."""


async def _plotly_script(request: Request) -> FileResponse:
    package = find_spec("plotly")
    folder = Path(package.origin if package and package.origin else "").parent
    return FileResponse(folder / "package_data" / "plotly.min.js", headers=_AS_IT_IS, media_type="text/javascript")


def _apologise(error: Exception) -> bool:
    """A fault of ours goes to the terminal in full, and never onto a projector."""
    logging.getLogger("pikelab").error("A page failed", exc_info=error)
    st.error("PikeLab could not finish this page. Your settings are kept: undo the last change, or open another page.")
    return True


APP_OPTIONS: dict[str, Any] = {
    "routes": [Route("/pikelab-assets/plotly.min.js", _plotly_script)],
    "on_script_error": _apologise,
}
"""For `st.App`. plotly.js is served from the installed package, so that charts need no network."""
