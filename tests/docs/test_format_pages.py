"""The pages for implementers agree with the code."""

import json
import re
import subprocess
import sys
from hashlib import sha256
from pathlib import Path

from blockedit_proofs.conformance.operations import LAYERS, OPERATIONS
from blockedit_spec import exchange
from blockedit_spec.algebra.field import GOLDILOCKS, locator
from blockedit_spec.capacity.pruning import budget_plan, last_sizes
from blockedit_spec.container import read_sketch, write_sketch
from blockedit_spec.model import Budget, Sizing
from blockedit_spec.pulling.stored import read_head, write_published
from hosting import pulled

DOCS = Path(__file__).parents[2] / "docs"
FORMAT = (DOCS / "format.md").read_text()
CONFORMANCE = (DOCS / "conformance.md").read_text()
P = GOLDILOCKS.prime

X = tuple({14: 1, 44: 2}.get(position, 0) for position in range(240))
STORED, PUBLISHED = (
    bytes.fromhex("".join(line.split("  ")[0] for line in dump.splitlines()))
    for dump in re.findall(r"```hex\n(.*?)```", FORMAT, re.S)
)


def test_the_worked_example_is_the_specs_sketch():
    assert write_sketch(exchange.sketch(X, Budget(1, 0), sizing=Sizing.COMPACT)) == STORED
    assert f"The sketch has {len(STORED)} bytes" in FORMAT
    assert exchange.recover(read_sketch(STORED), X[10:] + X[:10]) == X
    plans = (budget_plan(240, 8, b, Budget(1, 0), Sizing.COMPACT) for b in last_sizes(240, 8))
    *others, last = (str(plan.elements) for plan in plans)
    assert f"E = {', '.join(others)} and {last}" in FORMAT


def test_the_worked_examples_arithmetic():
    a = 2 + int.from_bytes(sha256(sha256(bytes(X)).digest() + bytes(8)).digest()) % (P - 2)
    assert f"α = {a}." in FORMAT
    plain = FORMAT.translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789"))
    by_hand = []
    for count, value in re.findall(r"^\| \d+ \| \d+ \| (\d) \| v₀ = (α[\dα +]+)", plain, re.M):
        terms = re.findall(r"(\d?)α(\d+)", value)
        by_hand += [sum(int(factor or 1) * a ** int(power) for factor, power in terms)] * int(count)
    by_hand += [1 + 2 * (-1) ** j for j in range(4)]
    by_hand += [0] * 4 + [64 + 128 * 2 ** (48 * j) for j in range(4)]
    assert read_sketch(STORED).elements == tuple(value % P for value in by_hand)


def test_the_published_example_is_the_specs():
    x, head = bytes(range(0x61, 0x81)), read_head(PUBLISHED)
    assert (head.last_size, head.count, head.first_rows, head.doublings) == (31, 1, 1, 12)
    assert write_published(head, x, [PUBLISHED[head.frames_start :]]) == PUBLISHED
    assert pulled(PUBLISHED)[0] == x


def test_the_constants():
    assert f"= {P}." in FORMAT
    assert f"= {locator(GOLDILOCKS, 2**31)}." in FORMAT
    for bits in (8, 1):
        assert f"| {', '.join(map(str, last_sizes(0, bits)))} |" in FORMAT


def test_every_operation_is_described_with_its_fields():
    for name, operation in OPERATIONS.items():
        fields, meaning = re.findall(rf"^\| `{name}` \| (.*) \|$", CONFORMANCE, re.M)
        layer, given, returned = fields.split(" | ")
        assert layer == (operation.layer or "the scheme's")
        assert set(re.findall(r"`(\w+)`", given)) == set(operation.input), name
        assert set(re.findall(r"`(\w+)`", returned)) == set(operation.output), name
        assert meaning
    assert ", ".join(LAYERS) in " ".join(CONFORMANCE.split())


def test_the_sample_conversation():
    requests, replies = (re.findall(rf"^{arrow} (.*)", CONFORMANCE, re.M) for arrow in "→←")
    command = [sys.executable, "-m", "blockedit_proofs.conformance.adapters.spec"]
    done = subprocess.run(command, input="\n".join(requests), capture_output=True, text=True)
    greeting, *rest = done.stdout.splitlines()
    assert rest == replies[1:]
    assert json.loads(replies[0])["output"].keys() <= json.loads(greeting)["output"].keys()
