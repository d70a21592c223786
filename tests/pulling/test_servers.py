"""What servers and networks really do to range requests."""

import gzip
import threading
import time
from email.utils import formatdate
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from random import Random

import pytest

import blockedit
from blockedit import UnusableInput
from blockedit.pulling import frames
from blockedit.pulling.transport import client
from hosting import Request, hosting, prose, published, pulled, scratched

PIECE = 31 * 2**12
NEW = prose(1, 8 * PIECE)
# It lacks two frames that are no neighbours, and has scattered changes elsewhere.
OLD = scratched(NEW[:PIECE] + NEW[2 * PIECE : 5 * PIECE] + NEW[6 * PIECE :], 30)


@cache
def stored():
    return published(NEW)


def refusal(server, *copies):
    with pytest.raises(UnusableInput) as raised:
        pulled(server.url, *copies)
    assert "\n" not in str(raised.value)
    return str(raised.value)


def succeeds(server, *copies):
    contents, report = pulled(server.url, *copies)
    assert contents == NEW
    assert report.requests == len(server.log)
    return report


def test_a_plain_server_is_asked_for_single_ranges_on_few_connections():
    with hosting(stored()) as server:
        report = succeeds(server, OLD)
    assert report.downloaded == server.sent < len(stored()) / 3
    assert not report.ranges_ignored
    assert not any("," in headers["Range"] for _, headers in server.log)
    assert server.connections <= 2 < report.requests / 4


def test_frames_are_fetched_side_by_side():
    first_frame, both = blockedit.info(stored()).index, threading.Barrier(2)

    def wait_for_the_other(request):
        if request.span[0] >= first_frame:
            both.wait(20)
        request.serve()

    with hosting(stored(), wait_for_the_other) as server:
        succeeds(server, OLD)
    assert not both.broken
    assert server.connections == 2


def test_pythons_own_server_ignores_ranges(tmp_path):
    (tmp_path / "file.zst").write_bytes(stored())
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            contents, report = pulled(f"http://127.0.0.1:{server.server_port}/file.zst", OLD)
        finally:
            server.shutdown()
    assert (contents, report.ranges_ignored) == (NEW, True)
    assert (report.requests, report.downloaded) == (1, len(stored()))


@pytest.mark.parametrize("honoured", [1, 3, 8])
def test_a_server_that_stops_honouring_ranges_costs_one_download(honoured):
    def behaviour(request):
        return request.serve() if request.number < honoured else request.answer(200, stored())

    with hosting(stored(), behaviour) as server:
        report = succeeds(server, OLD)
    assert report.ranges_ignored
    assert report.downloaded < 1.4 * len(stored())


def in_chunks(request):
    def chunked(body):
        return b"%x\r\n%b\r\n0\r\n\r\n" % (len(body), body)

    request.serve(change=chunked, Content_Length=None, Transfer_Encoding="chunked")


def compressing(request):
    if "Range" in request.headers:
        return request.serve(change=gzip.compress, Content_Encoding="gzip")
    return request.answer(200, gzip.compress(stored(), 1), Content_Encoding="gzip")


USABLE = {
    "a wider range": lambda r: r.serve((r.span[0] & -4096, min(r.span[1] + 999, len(stored())))),
    "a capped range": lambda r: r.serve((r.span[0], min(r.span[1], r.span[0] + 20_000))),
    "no total": lambda r: r.serve(Content_Range=f"bytes {r.span[0]}-{r.span[1] - 1}/*"),
    "a body shorter than its range": lambda r: r.serve(change=lambda body: body[:20_000]),
    "a dropped connection": lambda r: r.serve(cut=20_000),
    "chunks": in_chunks,
    "gzip": compressing,
    "every .zst labelled as encoded": lambda r: r.serve(Content_Encoding="zstd"),
    "mirrors with their own ETags": lambda r: r.serve(ETag=r.number % 3),
}


@pytest.mark.parametrize("copies", [[OLD], []], ids=["a copy", "no copy"])
@pytest.mark.parametrize("kind", USABLE)
def test_an_odd_answer_is_used_if_it_can_be(kind, copies):
    with hosting(stored(), USABLE[kind]) as server:
        report = succeeds(server, *copies)
    assert 0 < report.downloaded <= server.sent
    assert report.downloaded < (0.5 if copies and kind != "gzip" else 1.1) * len(stored())


def hang_up(request):
    request.close_connection = True


UNUSABLE = {
    "a later range": (lambda r: r.serve((r.span[0] + 1, r.span[1])), "another range"),
    "always the first range": (lambda r: r.serve((0, 700)), "another range"),
    "no Content-Range": (lambda r: r.serve(Content_Range=None), "another range"),
    "no body": (lambda r: r.serve(change=lambda _: b""), "sends less than was asked"),
    "a byte at a time": (lambda r: r.serve(cut=1), "connection failed"),
    "no answer": (hang_up, "connection failed"),
    "no HTTP": (lambda r: r.wfile.write(b"SSH-2.0\r\n"), "connection failed"),
    "brotli": (lambda r: r.serve(Content_Encoding="br"), "Content-Encoding br"),
    "false gzip": (lambda r: r.answer(200, stored(), Content_Encoding="gzip"), "be decoded"),
    "404": (lambda r: r.answer(404), "404 Not Found"),
    "401": (lambda r: r.answer(401), "401 Unauthorized; if it wants a login"),
    "500 for ever": (lambda r: r.answer(500), "500 Internal Server Error, in each of 6 tries"),
    "a long wait": (lambda r: r.answer(429, Retry_After=3600), "asks to wait 3,600 seconds"),
    "a login page": (lambda r: r.answer(200, b"<!DOCTYPE html><form>"), "is a web page"),
    "an empty file": (lambda r: r.answer(416), "is empty"),
    "a redirect loop": (lambda r: r.answer(302, Location="/file.zst"), "redirects more than"),
    "a redirect off the web": (lambda r: r.answer(302, Location="file:///x"), "not a valid http"),
}


@pytest.mark.parametrize("kind", UNUSABLE)
def test_an_unusable_answer_gets_one_line_after_few_requests(kind):
    behaviour, cause = UNUSABLE[kind]
    with hosting(stored(), behaviour) as server:
        line = refusal(server, OLD)
    assert cause in line
    assert server.url in line
    assert len(server.log) <= 11


def test_a_plain_zst_and_a_half_uploaded_file_are_named():
    with hosting(b"".join(frames.packed(memoryview(NEW), len(NEW), 1))) as server:
        assert "plain .zst" in refusal(server)
    with hosting(stored()[:-1]) as server:
        assert "cut short" in refusal(server)
    assert len(server.log) == 1


def test_a_server_that_has_gone_is_named(pauses):
    with hosting(stored()) as server:
        pass
    assert "cannot connect to the server" in refusal(server)
    assert not pauses


def test_a_dropped_download_goes_on_from_the_byte_reached():
    with hosting(stored(), lambda request: request.serve(cut=50_000)) as server:
        report = succeeds(server)
    assert report.requests > 7
    assert server.sent == 700 + blockedit.info(stored()).frames


@pytest.mark.parametrize("cut", [None, 100], ids=["before the answer", "within the body"])
def test_a_stall_times_out_and_is_tried_again(cut, monkeypatch):
    retried = threading.Event()

    def behaviour(request):
        if request.number != 1:
            return (request.number < 2 or retried.set(), request.serve())
        if cut:
            request.serve(cut=cut)
        return retried.wait(30)

    monkeypatch.setattr(client, "TIMEOUT", 0.5)
    with hosting(stored(), behaviour) as server:
        assert pulled(server.url)[0] == NEW
    starts = [int(headers["Range"][6:].split("-")[0]) for _, headers in server.log]
    assert starts[2] == starts[1] + (cut or 0)


def test_retries_honour_retry_after(pauses):
    def behaviour(request):
        later = formatdate(time.time() + 100, usegmt=True)
        status, wait = {1: (429, 7), 2: (503, later), 3: (502, None)}.get(request.number, (0, 0))
        return request.answer(status, Retry_After=wait) if status else request.serve()

    with hosting(stored(), behaviour) as server:
        succeeds(server)
    assert pauses[::2] == [7, 1]
    assert 50 < pauses[1] <= 100


@pytest.mark.parametrize(("after", "validators"), [(1, True), (2, True), (9, True), (2, False)])
def test_a_file_that_is_replaced_is_pulled_anew(after, validators):
    # Frames of noise are as long as their pieces, so both versions have one size.
    first = Random(0).randbytes(3 * PIECE)
    second = first[:200_000] + b"new" + first[200_003:]
    versions = published(first), published(second)
    assert len(versions[0]) == len(versions[1])

    def behaviour(request):
        request.server.data = versions[request.number >= after]
        request.serve(**{} if validators else {"ETag": None})

    with hosting(b"", behaviour) as server:
        contents, report = pulled(server.url, scratched(first, 200))
    assert contents == second
    assert not validators or report.downloaded < len(second) / 3


def test_a_file_that_shrinks_or_never_rests():
    def shrink(request):
        request.server.data = published(NEW[:50]) if request.number else stored()
        request.serve()

    with hosting(b"", shrink) as server:
        assert pulled(server.url)[0] == NEW[:50]

    def churn(request):
        request.server.data = published(NEW[request.number : 50_000])
        request.serve()

    with hosting(b"", churn) as server:
        assert "was replaced 3 times" in refusal(server)


def test_info_reads_only_the_head():
    with hosting(stored(), Request.serve) as server:
        assert blockedit.info(server.url) == blockedit.info(stored())
    assert server.sent == 700
