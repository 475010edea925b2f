"""plotly.js, served from the installed package so that charts need no network."""

from functools import cache
from importlib.resources import files

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

_COMPILE_ON_ARRIVAL = b"//# allFunctionsCalledOnLoad\n"
"""Chromium then compiles the script on another thread while the page starts. Other browsers see a comment."""

# Compressing the script anew for each visitor takes longer than sending it across a room.
_HEADERS = {"Content-Encoding": "identity", "Cache-Control": "max-age=86400"}


@cache
def _script() -> bytes:
    return _COMPILE_ON_ARRIVAL + (files("plotly") / "package_data" / "plotly.min.js").read_bytes()


def _respond(request: Request) -> Response:
    return Response(_script(), headers=_HEADERS, media_type="text/javascript")


PLOTLY_ROUTE = Route("/{site:path}pikelab-assets/plotly.min.js", _respond)
"""`site` is the sub-path under which a proxy serves the dashboard, if the proxy passes it on."""
