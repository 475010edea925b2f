"""plotly.js, served from the installed package so that charts need no network, and early so that they appear soon."""

from functools import cache
from importlib.resources import files

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_ADDRESS = "/pikelab-assets/plotly.min.js"

_COMPILE_ON_ARRIVAL = b"//# allFunctionsCalledOnLoad\n"
"""Chromium then compiles the script on another thread while the page starts. Other browsers see a comment."""

# Compressing the script anew for each visitor takes longer than sending it across a room.
_HEADERS = {"Content-Encoding": "identity", "Cache-Control": "max-age=86400"}


@cache
def _script() -> bytes:
    return _COMPILE_ON_ARRIVAL + (files("plotly") / "package_data" / "plotly.min.js").read_bytes()


def _respond(request: Request) -> Response:
    return Response(_script(), headers=_HEADERS, media_type="text/javascript")


PLOTLY_ROUTE = Route(_ADDRESS, _respond)


def preloading_plotly(app: ASGIApp) -> ASGIApp:
    """Middleware that has the browser fetch the script with the page, instead of with the first chart."""

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_link(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                if headers.get("Content-Type", "").startswith("text/html"):
                    headers.append("Link", f"<{_ADDRESS}>; rel=preload; as=script")
            await send(message)

        await app(scope, receive, send_with_link)

    return serve
