"""An adapter answers a request that is outside the protocol, and names the rule that it breaks."""

import json

import pytest

from blockedit_proofs.conformance.adapters.spec import HANDLERS
from blockedit_proofs.conformance.serving import reply_to
from blockedit_spec.capacity.limits import PRIME

SIZES = dict(length=100, symbol_bits=8, k=1, t=0)
OPTIONS = dict(scheme="pruning", sizing="guaranteed", k=1, t=0)
SKETCH = dict(x="0x00", **OPTIONS, copies=[])
ENCODE = dict(message="0x00", **OPTIONS)
FAITHFUL = dict(seed="2", x="0x00", suffix="0x", last_size=15, counts=[0])


def asked(op, fields, handlers=HANDLERS):
    return reply_to(json.dumps({"id": 7, "op": op, "input": fields}), handlers, {})


@pytest.mark.parametrize(
    ("op", "fields", "rule"),
    [
        ("hello", {}, "takes the field format"),
        ("hsah", {}, 'no operation "hsah"'),
        ("locator", {}, "takes the fields position"),
        ("locator", dict(position=True), "`position` cannot be true"),
        ("locator", dict(position=-1), "`position` cannot be -1"),
        ("locator", dict(position=2**32), "from 0 to 4294967295"),
        ("arithmetic", dict(a=1, b="1"), "`a` cannot be 1"),
        ("arithmetic", dict(a="1", b=str(PRIME)), "`b` takes numbers"),
        ("arithmetic", dict(a="9" * 5000, b="1"), "`a` cannot be"),
        ("correct", dict(received=[None, "x"], syndromes=[]), "`received` cannot be"),
        ("decode", dict(word="0b2"), "`word` cannot be"),
        ("columns", dict(string="0x00", size=0), "`size` takes numbers from 1"),
        ("pruning_plan", dict(SIZES, sizing="against"), "the sizing against"),
        ("pruning_plan", dict(SIZES, sizing="compact", length=2**42), "the format's limits"),
        ("matching_plan", dict(SIZES, symbol_bits=0), "1 or 8"),
        ("parsing_plan", dict(SIZES, length=2**23 + 1), "at most 2^26 bits"),
        ("faithful", dict(FAITHFUL, counts=[]), "each of 1 levels"),
        ("faithful", dict(FAITHFUL, suffix="0b"), "the symbols of `x`"),
        ("step", dict(seed="2", hashes=[], y="0x", size=3, last=False), "must be even"),
        ("step", dict(seed="2", hashes=[], y="0x", size=2, last=0), "`last` cannot be 0"),
        ("sketch", dict(SKETCH, scheme="whole"), '`scheme` cannot be "whole"'),
        ("sketch", dict(SKETCH, k=2**20 + 1), "the format's limits"),
        ("sketch", dict(SKETCH, scheme="matching", sizing="compact"), "no sizing compact"),
        ("sketch", dict(SKETCH, copies=["0x"]), "only there"),
        ("sketch", dict(SKETCH, sizing="against", copies=["0x"]), "must be 0"),
        ("sketch", dict(SKETCH, sizing="against", k=0, copies=["0b"]), "the symbols of `x`"),
        ("reduce", dict(symbols=["4"], width=2), "fit into `width`"),
        ("partition", dict(symbols=[], width=2, threshold=1), "`threshold` takes numbers from 2"),
        ("write_packets", dict(rows=1, total=18, payload=["0"] * 10), "well-formed"),
        ("write_packets", dict(rows=1, total=1, payload=[]), "for each row"),
        ("encode", dict(ENCODE, sizing="against"), "no codeword"),
        ("encode", dict(ENCODE, t=2**41), "2^24 packets"),
    ],
)
def test_a_request_outside_the_protocol(op, fields, rule):
    reply = asked(op, fields)
    assert reply["id"] == 7
    assert reply["reject"].startswith("outside the protocol: ")
    assert rule in reply["reject"]


@pytest.mark.parametrize(("line", "id"), [("", None), ("[]", None), ('{"id": 7, "op": 1}', 7)])
def test_a_line_that_is_no_request(line, id):
    reply = reply_to(line, HANDLERS, {})
    assert reply["id"] == id
    assert "a request is a JSON object" in reply["reject"]


def test_only_the_known_format_is_greeted():
    assert asked("hello", dict(format=1)) == {"id": 7, "output": {}}
    assert asked("hello", dict(format=2)) == {"id": 7, "reject": "only format 1 is known"}


def test_a_fault_in_a_handler_is_still_a_crash():
    def faulty(position):
        raise AssertionError

    with pytest.raises(AssertionError):
        asked("locator", dict(position=0), {"locator": faulty})
