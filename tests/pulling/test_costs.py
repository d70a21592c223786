"""Any copy will do, and a reader pays for its own distance."""

import io
from functools import cache
from random import Random

import pytest

import blockedit
from blockedit.pulling import choice, copies, fetching, publisher
from blockedit_proofs.inputs.collisions import forged
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import seeded_hash
from hosting import prose, published, pulled, scratched

PIECE = 31 * 2**12
TEXT, NOISE = prose(3, 1_000_000), Random(3).randbytes(1_000_000)
stored = cache(published)


def wire(report):
    return report.downloaded + choice.REQUEST * report.requests


def cost(new, *old, **options):
    contents, report = pulled(stored(new, **options), *old)
    assert contents == new
    return report


@pytest.mark.parametrize("at", [0, 30, 500_000, PIECE - 50, 999_900])
def test_one_run_of_100_bytes_takes_two_requests(at):
    for old in (TEXT[:at] + NOISE[:100] + TEXT[at + 100 :], TEXT[:at] + TEXT[at + 100 :]):
        report = cost(TEXT, old)
        assert report.requests <= 2
        assert report.downloaded < 2500


def test_cost_follows_the_number_of_changes():
    costs = [wire(cost(TEXT, scratched(TEXT, count))) for count in (3, 30, 300)]
    assert costs == sorted(costs)
    assert costs[2] < 300 * 150
    assert cost(TEXT, TEXT[600_001:] + TEXT[:600_001]).requests == 1


@pytest.mark.parametrize(
    "new", [TEXT, NOISE, TEXT[:3000], TEXT[:500] * 4000], ids=["text", "noise", "short", "dense"]
)
def test_no_copy_and_an_unrelated_one(new):
    frames = blockedit.info(stored(new)).frames
    assert wire(cost(new)) <= frames + 4000
    assert wire(cost(new, prose(4, len(new)))) <= 1.25 * frames + 4000
    assert wire(cost(new, new[:100] + prose(4, len(new)))) <= 1.25 * frames + 4000


def test_new_data_comes_as_frames_and_scattered_changes_as_syndromes():
    frames = blockedit.info(stored(TEXT)).frames
    report = cost(TEXT, scratched(TEXT[: 3 * PIECE] + TEXT[5 * PIECE :], 50))
    assert wire(report) < 1.1 * frames * 2 * PIECE / len(TEXT) + 50 * 250


def test_what_a_frame_brings_serves_as_a_copy():
    again, fresh = (
        cost(NOISE[:PIECE] + TEXT + more + TEXT[::-1], TEXT + TEXT[::-1]).downloaded
        for more in (NOISE[:20_000], NOISE[-20_000:])
    )
    assert again < fresh - 15_000


def test_several_copies_add_up():
    parts = [TEXT[700_000:], b"", TEXT[:300_000], NOISE[:5000], TEXT[299_000:701_000]]
    assert wire(cost(TEXT, *parts)) < 4000


@pytest.mark.parametrize("index", [0, 200, 1000, 8000])
@pytest.mark.parametrize("length", [4 * PIECE, 4 * PIECE + 1, 5 * PIECE - 40, 1_000_000])
def test_too_few_syndromes_are_made_up_by_frames(index, length):
    new = TEXT[:length]
    old = scratched(new[:PIECE], 20) + new[PIECE:-9] + b"!"
    report, found = cost(new, old, index=index), blockedit.info(stored(new, index=index))
    assert found.index <= index + 120
    assert report.downloaded < (0.6 if index > 200 else 1.05) * found.frames


@pytest.mark.parametrize("length", [0, 1, 2, 30, 31, 32, 61, 62, 63, 991, 992, 993, 7935, 7937])
def test_short_files_and_tails(length):
    new = NOISE[: max(0, length - 2)].ljust(length, b"\0")
    for old in (b"", b"\0", new[:-1], new + b"\0", new[1:], NOISE[:9000]):
        cost(new, old)
        cost(new, old, index=10_000)


@pytest.mark.parametrize("period", [bytes(2**16 - 1) + b"!", b"abc", NOISE[:512]], ids=len)
def test_runs_and_periods(period):
    new = NOISE[:50_000] + (period * 2**21)[: 2**21] if len(period) < 4 else period * 40 + NOISE
    assert wire(cost(new, new[:60_000] + b"?" + new[60_000:])) < 3000


def test_a_large_file_is_settled_in_passes_and_its_table_read_in_part(monkeypatch):
    monkeypatch.setattr(copies, "SETTLE", 16)
    monkeypatch.setattr(copies, "HEADROOM", 2)
    monkeypatch.setattr(fetching, "PAGE", 2)
    found, asked = blockedit.info(stored(TEXT)), []

    def read(start, stop):
        asked.append((start, stop))
        return stored(TEXT)[start:stop]

    old = TEXT[: 2 * PIECE] + TEXT[3 * PIECE : -9000] + scratched(TEXT[-9000:], 100)
    contents, report = pulled(read, old)
    assert contents == TEXT
    assert report.downloaded == sum(stop - start for start, stop in asked) < found.frames / 4
    table = range(found.index - 9 * 3, found.index)
    assert [stop - start for start, stop in asked if start in table] == [3 * 3]


def test_in_a_large_copy_large_blocks_are_sought_only_near_their_place(monkeypatch):
    shifted = scratched(TEXT, 4)
    moved = TEXT[:1000] + TEXT[500_000:-1000] + TEXT[1000:500_000] + TEXT[-1000:]
    thorough = [cost(TEXT, old).downloaded for old in (shifted, moved)]
    monkeypatch.setattr(copies, "LARGE_COPY", 2**19)
    monkeypatch.setattr(copies, "LARGE_BLOCK", 2**12)
    monkeypatch.setattr(copies, "DRIFT", 16)
    assert cost(TEXT, shifted).downloaded == thorough[0]
    assert 0 < cost(TEXT, moved).downloaded - thorough[1] < 2500 + 16 * len(TEXT) / 2**12


def test_the_default_index_has_four_caps(monkeypatch):
    def found(new):
        return blockedit.info(published(new))

    text = found(TEXT[:50_000] * 10)
    assert 0.29 * text.frames < text.index < 0.3 * text.frames + 100
    assert 99_000 < found(NOISE).index < 100_200
    monkeypatch.setattr(publisher, "MOST_INDEX", 5000)
    assert 4800 < found(NOISE).index < 5200
    monkeypatch.setattr(publisher, "USUAL_COUNT", 7)
    assert found(NOISE).syndromes == 7 < blockedit.info(published(NOISE, index=5000)).syndromes


def test_a_forged_collision_costs_the_frames_and_no_wrong_byte():
    found = blockedit.info(stored(NOISE))
    h = seeded_hash(GOLDILOCKS, bytes.fromhex(found.sha256), 0)
    fake = bytes(forged(h, tuple(NOISE[62:124])))
    assert cost(NOISE, NOISE[:62] + fake + NOISE[124:]).downloaded > found.frames


def test_a_reader_of_ranges_is_held_to_its_word():
    def fails(start, stop):
        raise ConnectionResetError(104, "Connection reset")

    for read, cause in [
        (lambda start, stop: stored(TEXT), "must return the bytes"),
        (lambda start, stop: None, "must return the bytes"),
        (lambda start, stop: stored(TEXT)[:-5][start:stop], "is cut short"),
        (fails, "cannot read the published file: connection reset"),
    ]:
        with pytest.raises(blockedit.UnusableInput, match=cause):
            blockedit.pull(read, output := io.BytesIO())
        assert not output.getvalue()
