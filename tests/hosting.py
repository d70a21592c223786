"""Published files, and a web server on loopback that can be told to misbehave."""

import io
import os
import re
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from random import Random
from zlib import crc32

import blockedit


def prose(seed, length):
    """Text that compresses about as well as source code, and seldom repeats."""
    rng = Random(seed)
    words = [bytes(rng.choices(b"etaoinshrdlucmfw", k=rng.randint(2, 9))) for _ in range(2000)]
    return b" ".join(rng.choices(words, k=length // 3 + 1))[:length]


def scratched(data, count, seed=0):
    """The data with a few bytes inserted at each of `count` places."""
    cuts = [0, *sorted(Random(seed).sample(range(len(data)), count)), len(data)]
    return b"#!#".join(data[cuts[i] : cuts[i + 1]] for i in range(count + 1))


def published(data, **options):
    blockedit.publish(data, buffer := io.BytesIO(), **options)
    return buffer.getvalue()


def pulled(source, *copies, **options):
    """The contents, and the report."""
    report = blockedit.pull(source, buffer := io.BytesIO(), copies=copies, **options)
    return buffer.getvalue(), report


def forget_the_network(monkeypatch):
    """No proxy or authority of the machine's may take part in a test."""
    for name in list(os.environ):
        if re.search("_proxy$|_ca_bundle$|^ssl_cert_", name.lower()):
            monkeypatch.delenv(name)
    monkeypatch.setenv("no_proxy", "*")


class Request(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def log_message(self, *_):
        pass

    def handle(self):
        self.server.connections += 1
        with suppress(OSError):
            super().handle()

    def do_GET(self):
        with self.server.lock:
            self.number = len(self.server.log)
            self.server.log.append((self.path, self.headers))
        self.server.behaviour(self)

    do_CONNECT = do_GET

    @property
    def span(self):
        """The one range that was asked for. Anything else is an error here, as it is for S3."""
        first, last = re.fullmatch(r"bytes=(\d+)-(\d+)", self.headers["Range"]).groups()
        return int(first), min(int(last) + 1, len(self.server.data))

    def answer(self, status, body=b"", cut=None, **headers):
        """With `cut`, only so many bytes of the body are sent before the connection closes."""
        self.send_response(status)
        for name, value in {"Content_Length": len(body), **headers}.items():
            if value is not None:
                self.send_header(name.replace("_", "-"), str(value))
        self.end_headers()
        self.server.sent += len(body[:cut])
        self.wfile.write(body[:cut])
        self.close_connection |= cut is not None and cut < len(body)

    def serve(self, span=None, change=bytes, **options):
        """Answer as a static server does."""
        data, (start, stop) = self.server.data, span or self.span
        if start >= len(data):
            return self.answer(416, Content_Range=f"bytes */{len(data)}")
        usual = {"Content_Range": f"bytes {start}-{stop - 1}/{len(data)}", "ETag": crc32(data)}
        return self.answer(206, change(data[start:stop]), **{**usual, **options})


@contextmanager
def hosting(data, behaviour=Request.serve, tls=None):
    """A server with `data`, its `url`, the `log` of paths and headers, and the bytes `sent`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Request) as server:
        if tls is not None:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.data, server.behaviour, server.lock = data, behaviour, threading.Lock()
        server.log, server.sent, server.connections = [], 0, 0
        server.site = f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}"
        server.url = f"{server.site}/file.zst"
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()
