"""A reverse proxy on loopback that serves a dashboard under one sub-path, and nothing else."""

import socket
import socketserver
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlparse

SUB_PATH = "/club/pike"


class Proxy(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, port, strips):
        super().__init__(("127.0.0.1", 0), _Request)
        self.port, self.strips = port, strips
        self.address = f"http://127.0.0.1:{self.server_address[1]}{SUB_PATH}"
        self.refused, self.connections = None, []

    def refuse(self, path):
        """Break every connection to an address that holds `path`, and turn new ones away. None ends the outage."""
        self.refused = path
        for target, connection in self.connections:
            if path and path in target:
                with suppress(OSError):
                    connection.shutdown(socket.SHUT_RDWR)


class _Request(socketserver.StreamRequestHandler):
    def handle(self):
        proxy, lines = self.server, []
        while line := self.rfile.readline().strip():
            lines.append(line.decode("latin-1"))
        if not lines:
            return
        method, target, version = lines[0].split()
        if not target.startswith(f"{SUB_PATH}/") or (proxy.refused and proxy.refused in target):
            self.wfile.write(b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\nConnection: close\r\n\r\n")
            return
        proxy.connections.append((target, self.connection))
        headers = lines[1:]
        if "Upgrade: websocket" not in headers:  # One request a connection, so that each passes through here.
            headers = [line for line in headers if not line.startswith("Connection:")] + ["Connection: close"]
        passed_on = target.removeprefix(SUB_PATH) if proxy.strips else target
        with socket.create_connection(("127.0.0.1", proxy.port)) as upstream:
            upstream.sendall("\r\n".join([f"{method} {passed_on} {version}", *headers, "", ""]).encode("latin-1"))
            threading.Thread(target=_relay, args=(self.rfile.read1, upstream), daemon=True).start()
            _relay(upstream.recv, self.connection)


def _relay(read, destination):
    with suppress(OSError, ValueError):
        while data := read(65536):
            destination.sendall(data)
    with suppress(OSError):
        destination.shutdown(socket.SHUT_RDWR)


@contextmanager
def proxy_to(address, strips=True):
    """Yields the proxy. One that `strips` hides the sub-path from the dashboard at `address`."""
    with Proxy(urlparse(address).port, strips) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        try:
            yield proxy
        finally:
            proxy.shutdown()
