"""One GET, with its redirects, credentials, proxy and certificates."""

import os
import re
import ssl
import string
from collections.abc import Mapping
from threading import Lock
from urllib.parse import quote, unquote, urljoin
from urllib.request import getproxies, proxy_bypass

import urllib3
from urllib3.exceptions import LocationValueError
from urllib3.util import Url, make_headers, parse_url

import blockedit
from blockedit.errors import UnusableInput
from blockedit.files.names import reason, shown

LANES = 8
TIMEOUT = 30.0
"""Seconds for a connection, and for each read."""

MOST_REDIRECTS = 10
REDIRECTS, EXPIRED = (301, 302, 303, 307, 308), (400, 401, 403, 410)
PORTS = {"http": 80, "https": 443}
BUNDLES = ("REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE")
"""They add to the authorities that OpenSSL finds, by SSL_CERT_FILE and SSL_CERT_DIR too."""


def _parsed(text: str, role: str) -> Url:
    try:
        url = parse_url(text)
    except LocationValueError:
        url = Url()
    if url.scheme not in PORTS or not url.host:
        raise UnusableInput(f"{role} is not a valid http or https URL")  # it may hold a secret
    return url


def _name(url: Url) -> str:
    """The URL without the parts that may be secret."""
    return shown(url._replace(auth=None, query=None, fragment=None).url)


def _login(url: Url, header: str) -> dict[str, str]:
    if not url.auth:
        return {}
    pair = unquote(url.auth if ":" in url.auth else f"{url.auth}:", "latin-1")
    return {header: make_headers(basic_auth=pair)["authorization"]}


def _is_same_site(first: Url, url: Url) -> bool:
    """Whether it has the first URL's origin, or that origin's usual form under https."""
    before, now = ((each.scheme, each.port or PORTS[str(each.scheme)]) for each in (first, url))
    return first.host == url.host and (before == now or (before, now) == tuple(PORTS.items()))


def _checked(headers: Mapping[str, str]) -> dict[str, str]:
    for name, value in headers.items():
        if not re.fullmatch(r"[\w!#$%&'*+.^`|~-]+", name, re.ASCII):
            raise UnusableInput("a header's name must be one word, as in 'Authorization: Bearer …'")
        if not re.fullmatch(r"[\t -~]*", value):
            raise UnusableInput(f"the value of the header {name} must be printable ASCII")
    return dict(headers)


def _authorities() -> ssl.SSLContext:
    context = ssl.create_default_context()
    for variable in filter(os.environ.get, BUNDLES):
        path = os.environ[variable]
        try:
            context.load_verify_locations(*((None, path) if os.path.isdir(path) else (path,)))  # noqa: PTH112
        except OSError as error:
            raise UnusableInput(f"cannot use {variable}: {reason(error)}") from error
    return context


def discard(response: urllib3.BaseHTTPResponse) -> None:
    """Have done with a response. Its connection is kept if nothing is left to read."""
    if response.length_remaining == 0:
        response.drain_conn()
    else:
        response.close()
    response.release_conn()


class Client:
    """Requests for one URL. It remembers where that led, and keeps its connections open."""

    def __init__(self, url: str, headers: Mapping[str, str]) -> None:
        self.first = self.target = _parsed(url, "the address")
        self.name = _name(self.first)
        self.private = urllib3.HTTPHeaderDict(_login(self.first, "Authorization"))
        self.private.update(_checked(headers))
        self.requests = 0
        self._pools: dict[tuple[str | None, str | None], urllib3.PoolManager] = {}
        self._lock = Lock()

    def _new_pool(self, url: Url) -> urllib3.PoolManager:
        proxies = getproxies()
        address = proxies.get(str(url.scheme)) or proxies.get("all")
        if not address or proxy_bypass(str(url.netloc)):
            context = _authorities() if url.scheme == "https" else None
            return urllib3.PoolManager(maxsize=LANES, ssl_context=context)
        proxy = _parsed(address if "://" in address else f"http://{address}", "the proxy")
        return urllib3.ProxyManager(
            proxy._replace(auth=None).url,
            proxy_headers=_login(proxy, "Proxy-Authorization"),
            proxy_ssl_context=_authorities() if proxy.scheme == "https" else None,
            maxsize=LANES,
            ssl_context=_authorities() if url.scheme == "https" else None,
        )

    def _ask(self, url: Url, headers: Mapping[str, str]) -> urllib3.BaseHTTPResponse:
        with self._lock:
            self.requests += 1
            if (site := (url.scheme, url.netloc)) not in self._pools:
                self._pools[site] = self._new_pool(url)
        sent = urllib3.HTTPHeaderDict({"User-Agent": f"blockedit/{blockedit.__version__}"})
        sent.update(self.private if _is_same_site(self.first, url) else {})
        sent.update({**_login(url, "Authorization"), **headers} if url != self.first else headers)
        return self._pools[site].request(
            "GET",
            url._replace(auth=None, fragment=None).url,
            headers=sent,
            timeout=TIMEOUT,
            retries=False,
            redirect=False,
            preload_content=False,
            decode_content=False,
        )

    def _next(self, url: Url, location: str) -> Url:
        role = f"the address to which {self.name} redirects"
        try:
            joined = urljoin(url.url, quote(location, string.punctuation, "latin-1"))
        except ValueError:
            joined = ""
        target = _parsed(joined, role)
        if (url.scheme, target.scheme) == ("https", "http"):
            raise UnusableInput(f"{self.name} redirects from https to http, which is refused")
        return target

    def _follow(self, url: Url, headers: Mapping[str, str]) -> urllib3.BaseHTTPResponse:
        for _ in range(MOST_REDIRECTS + 1):
            response = self._ask(url, headers)
            if response.status not in REDIRECTS or "Location" not in response.headers:
                self.target = url
                return response
            discard(response)
            url = self._next(url, response.headers["Location"])
        raise UnusableInput(f"{self.name} redirects more than {MOST_REDIRECTS} times")

    def get(self, headers: Mapping[str, str]) -> urllib3.BaseHTTPResponse:
        """The answer that the redirects end in. A target that has expired is looked up anew."""
        kept = self.target
        response = self._follow(kept, headers)
        if response.status in EXPIRED and kept != self.first:
            discard(response)
            return self._follow(self.first, headers)
        return response

    def close(self) -> None:
        """Close the connections."""
        for pool in self._pools.values():
            pool.clear()
