"""`pikelab` with no command: the dashboard."""

import socket
import threading
import time
import tomllib
import webbrowser
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from typing import Any

import streamlit as st

from pike_app.web.server import APP_OPTIONS, ROUTER, SITE
from pike_core.errors import InputError, quoted

_USUAL_PORTS = range(8501, 8601)
_EVERY_ADDRESS = ("0.0.0.0", "::")


def serve(options: Namespace) -> None:
    """Serve until interrupted."""
    port = _free_port(options.host, options.port)
    config = dict(_flattened(tomllib.loads((SITE / ".streamlit" / "config.toml").read_text(encoding="utf-8"))))
    config |= {
        "server.address": options.host,
        "server.port": port,
        "server.headless": True,
        "logger.hideWelcomeMessage": True,
    }
    own_host = "localhost" if options.host in (*_EVERY_ADDRESS, "127.0.0.1") else options.host
    is_ipv6 = ":" in own_host
    url = f"http://[{own_host}]:{port}" if is_ipv6 else f"http://{own_host}:{port}"
    print(f"PikeLab is at {url}. Press Ctrl+C to stop it.", flush=True)
    if options.host in _EVERY_ADDRESS:
        shared_url = f"http://{socket.gethostname()}:{port}"
        print(f"Others on this network can join at {shared_url}, or by this computer's IP address.", flush=True)
    url_to_open = None if options.no_browser else url
    threading.Thread(target=_welcome, args=(own_host, port, url_to_open), daemon=True).start()
    with suppress(KeyboardInterrupt):
        st.App(ROUTER, **APP_OPTIONS).run(config=config)


def _flattened(section: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """The settings of a TOML file under dotted names, such as "server.port"."""
    for key, value in section.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _free_port(host: str, wanted: int | None) -> int:
    """The wanted port, or else the first usual one that is free."""
    if wanted is not None and not 1 <= wanted <= 65535:
        raise InputError(f"--port must be from 1 to 65535, not {wanted}.")
    for port in _USUAL_PORTS if wanted is None else [wanted]:
        try:
            with socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET):
                return port
        except OSError as error:
            reason = error.strerror
    raise InputError(f"Cannot listen on {quoted(host)}, port {port}: {reason}. Try another --port or --host.")


def _welcome(host: str, port: int, url: str | None) -> None:
    """Once the server answers, open the browser, and load the first page's code while that starts."""
    for _ in range(300):
        with suppress(OSError), socket.create_connection((host, port), timeout=1):
            break
        time.sleep(0.1)
    if url:
        webbrowser.open(url)
    import_module("pike_app.views.explore")
