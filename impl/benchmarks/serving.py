"""nginx on loopback, and a relay in front of it that counts what crosses the wire."""

import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from select import select
from socketserver import BaseRequestHandler, ThreadingTCPServer
from threading import Lock, Thread

HOST = "127.0.0.1"
CONFIGURATION = """\
daemon off; master_process off; pid nginx.pid; events {{}}
http {{
    access_log off; sendfile on; default_type application/octet-stream;
    client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t; uwsgi_temp_path t;
    scgi_temp_path t;
    server {{ listen {host}:{port}; root .; }}
}}
"""


def url(port: int, name: str) -> str:
    """Where a file of the current folder is served."""
    return f"http://{HOST}:{port}/{name}"


@contextmanager
def nginx() -> Iterator[int]:
    """Serve the current folder, and yield the port."""
    with socket.create_server((HOST, 0)) as probe:
        port = probe.getsockname()[1]
    Path("nginx.conf").write_text(CONFIGURATION.format(host=HOST, port=port))
    command = ["nginx", "-p", str(Path.cwd()), "-c", "nginx.conf", "-e", "stderr"]
    with subprocess.Popen(command) as server:
        try:
            while not Path("nginx.pid").exists():  # it is written once the port is open
                if server.poll() is not None:
                    raise RuntimeError("nginx did not start")
                time.sleep(0.01)
            yield port
        finally:
            server.terminate()


@dataclass
class Traffic:
    """Bytes in both directions, and the longest chain of requests that each followed an answer."""

    port: int = 0
    size: int = 0
    round_trips: int = 0


@contextmanager
def counted(port: int, latency: float = 0.0) -> Iterator[Traffic]:
    """Relay to a port. Without latency, requests that are sent side by side may not overlap."""
    traffic, lock = Traffic(), Lock()

    class Relay(BaseRequestHandler):
        def handle(self) -> None:
            near, depth = self.request, 0
            with socket.create_connection((HOST, port)) as far, suppress(ConnectionError):
                while data := (ready := select([near, far], [], [])[0][0]).recv(2**16):
                    with lock:
                        traffic.size += len(data)
                        depth = traffic.round_trips + 1 if ready is near else depth
                        if ready is far:
                            traffic.round_trips = max(traffic.round_trips, depth)
                    time.sleep(latency if ready is near else 0)
                    (far if ready is near else near).sendall(data)

    with ThreadingTCPServer((HOST, 0), Relay) as relay:
        traffic.port = relay.server_address[1]
        Thread(target=relay.serve_forever, args=(0.01,)).start()
        try:
            yield traffic
        finally:
            relay.shutdown()
