"""Redirects, credentials, proxies and certificates. Every host is a port on loopback."""

import select
import socket
import ssl
from base64 import b64encode
from functools import cache

import pytest
import trustme

from blockedit import UnusableInput
from hosting import Request, hosting, prose, published, pulled, scratched

NEW = prose(2, 200_000)
OLD = scratched(NEW, 30)
SECRET = {"Authorization": "Bearer secret", "X-Token": "secret"}


@cache
def stored():
    return published(NEW)


@cache
def authority():
    return trustme.CA()


def tls(host="127.0.0.1"):
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority().issue_cert(host).configure_cert(context)
    return context


@pytest.fixture
def bundle(tmp_path):
    authority().cert_pem.write_to_path(tmp_path / "ca.pem")
    return str(tmp_path / "ca.pem")


def redirect_to(url):
    return lambda request: request.answer(302, Location=url)


@pytest.mark.parametrize("status", [401, 403, 410])
def test_a_signed_url_is_kept_until_it_expires(status):
    uses = []

    def behaviour(request):
        if request.path == "/file.zst":
            uses.append(0)
            return request.answer(307, Location=f"/signed?key={len(uses)}")
        uses[-1] += 1
        fresh = request.path == f"/signed?key={len(uses)}" and uses[-1] <= 3
        return request.serve() if fresh else request.answer(status)

    with hosting(stored(), behaviour) as server:
        assert pulled(server.url, OLD, headers=SECRET)[0] == NEW
    assert len(uses) > 1
    assert set(uses[:-1]) == {4}
    assert all(headers["X-Token"] == "secret" for _, headers in server.log)


def test_a_target_that_always_refuses_ends_the_pull():
    with (
        hosting(b"", lambda request: request.answer(403)) as target,
        hosting(b"", redirect_to(target.url)) as first,
        pytest.raises(UnusableInput, match="403 Forbidden"),
    ):
        pulled(first.url)
    assert len(first.log) == 1


def test_no_credentials_go_to_another_host():
    with hosting(stored()) as target, hosting(b"", redirect_to(target.url)) as first:
        assert pulled(first.url, OLD, headers=SECRET)[0] == NEW
        assert pulled(first.url.replace("//", "//me:p%40ss@"))[0] == NEW
    sent = [headers["Authorization"] for _, headers in first.log]
    assert sent == ["Bearer secret", f"Basic {b64encode(b'me:p@ss').decode()}"]
    names = {name for _, headers in target.log for name in headers}
    assert names == {"Host", "User-Agent", "Range", "Accept-Encoding"}


def test_messages_keep_secrets():
    with hosting(b"", lambda request: request.answer(404)) as server:
        for url, headers in [
            (server.url.replace("//", "//me:secret@") + "?key=secret", {}),
            (server.url.replace("http://", "ftp://me:secret@"), {}),
            (server.url, {"X-Token": "secret\r\nHost: other"}),
            (server.url, {"Bearer secret": ""}),
        ]:
            with pytest.raises(UnusableInput) as raised:
                pulled(url, headers=headers)
            assert "secret" not in str(raised.value)
    assert len(server.log) == 1


def test_a_downgrade_is_refused_and_an_upgrade_followed(bundle, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", bundle)
    with (
        hosting(stored()) as plain,
        hosting(b"", redirect_to(plain.url), tls()) as secure,
        pytest.raises(UnusableInput, match="from https to http"),
    ):
        pulled(secure.url)
    assert not plain.log
    with hosting(stored(), tls=tls()) as secure, hosting(b"", redirect_to(secure.url)) as plain:
        assert pulled(plain.url, OLD)[0] == NEW


@pytest.mark.parametrize("variable", ["SSL_CERT_FILE", "REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE"])
def test_certificates_are_checked_against_a_private_authority(variable, bundle, monkeypatch):
    with hosting(stored(), tls=tls()) as server, hosting(b"", tls=tls("other.test")) as impostor:
        with pytest.raises(UnusableInput, match="certificate is not trusted"):
            pulled(server.url)
        monkeypatch.setenv(variable, bundle)
        assert pulled(server.url, OLD)[0] == NEW
        with pytest.raises(UnusableInput, match="certificate is not trusted"):
            pulled(impostor.url)


def test_a_proxy_is_used_unless_the_host_is_exempt(monkeypatch):
    with hosting(stored()) as server, hosting(stored(), Request.serve) as proxy:
        monkeypatch.setenv("http_proxy", proxy.site.replace("//", "//me:word@"))
        monkeypatch.setenv("no_proxy", "other.test")
        assert pulled(server.url, OLD)[0] == NEW
        assert not server.log
        asked = {(path, headers["Proxy-Authorization"]) for path, headers in proxy.log}
        assert asked == {(server.url, f"Basic {b64encode(b'me:word').decode()}")}
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        assert pulled(server.url)[1].requests == len(server.log)
    monkeypatch.setenv("no_proxy", "other.test")
    with pytest.raises(UnusableInput, match="cannot connect to the proxy"):
        pulled(server.url)


def test_https_goes_through_a_proxys_tunnel(bundle, monkeypatch):
    def tunnel(request):
        request.answer(200, Content_Length=None)
        request.close_connection = True
        with socket.create_connection(server.server_address) as far:
            ends = {request.connection: far, far: request.connection}
            while ready := select.select(list(ends), [], [], 10)[0]:
                if not (data := ready[0].recv(2**16)):
                    return
                ends[ready[0]].sendall(data)

    with hosting(stored(), tls=tls()) as server, hosting(b"", tunnel) as proxy:
        monkeypatch.setenv("SSL_CERT_FILE", bundle)
        monkeypatch.setenv("https_proxy", proxy.site)
        monkeypatch.setenv("no_proxy", "other.test")
        assert pulled(server.url, OLD, headers=SECRET)[0] == NEW
    assert [(path, headers["X-Token"]) for path, headers in proxy.log] == [(server.site[8:], None)]
