"""What goes wrong on the web, in words, and whether it is worth another try."""

import ssl
import time
from email.utils import parsedate_to_datetime
from http import HTTPStatus

import urllib3
from urllib3 import exceptions

from blockedit.errors import UnusableInput
from blockedit.files.names import reason, shown

LONGEST_WAIT = 120
"""A server that asks for more seconds than this is not waited for."""


class Passing(Exception):
    """A fault that may be gone at the next try."""

    def __init__(self, cause: str, wait: float = 0.0) -> None:
        super().__init__(cause)
        self.wait = wait


def _seconds(retry_after: str) -> float:
    try:
        if retry_after.isdigit():
            return float(retry_after)
        return parsedate_to_datetime(retry_after).timestamp() - time.time()
    except (ValueError, OverflowError):
        return 0.0


def of_status(response: urllib3.BaseHTTPResponse, name: str) -> Exception:
    """The exception for an answer that does not hold the file."""
    status = response.status
    phrase = next((f" {known.phrase}" for known in HTTPStatus if known == status), "")
    cause = f"the server answered {status}{phrase}"
    if status in (408, 429) or (status >= 500 and status not in (501, 505)):
        wait = _seconds(response.headers.get("Retry-After", "").strip())
        if wait <= LONGEST_WAIT:
            return Passing(cause, wait)
        cause += f", and asks to wait {wait:,.0f} seconds"
    elif status in (401, 403):
        cause += "; if it wants a login or a token, see --header"
    return UnusableInput(f"cannot fetch {name}: {cause}")


def _root(error: BaseException) -> BaseException:
    """The system's own error, which urllib3 wraps in its own."""
    inner = [each for each in (*error.args, error.__cause__) if isinstance(each, BaseException)]
    return _root(inner[0]) if inner else error


def of_error(error: exceptions.HTTPError, name: str, reached: bool) -> Exception:
    """The exception for a request that failed. `reached` says whether any has succeeded."""
    root = _root(error)
    words = shown(reason(root)) if isinstance(root, OSError) else "its answer broke off"
    if isinstance(root, ssl.SSLCertVerificationError):
        cause = f"its certificate is not trusted ({root.verify_message}); see SSL_CERT_FILE"
    elif isinstance(error, exceptions.DecodeError):
        cause = "its Content-Encoding cannot be decoded"
    elif isinstance(error, exceptions.ProxyError | exceptions.NewConnectionError):
        who = "the proxy" if isinstance(error, exceptions.ProxyError) else "the server"
        cause = f"cannot connect to {who}: {words}"
        if reached:
            return Passing(cause)
    elif isinstance(error, exceptions.TimeoutError):
        return Passing("the server stalled")
    else:
        return Passing(f"the connection failed: {words}")
    return UnusableInput(f"cannot fetch {name}: {cause}")
