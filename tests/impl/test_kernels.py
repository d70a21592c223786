"""Kernels check no bounds."""

import ctypes
import mmap
from itertools import product
from random import Random

import numpy as np
import pytest

from blockedit.algebra.hashing.blocks import block_hashes
from blockedit.algebra.hashing.scanning import BlockTable, Stretch
from blockedit.algebra.hashing.sweeping import sweep
from blockedit.algebra.hashing.windows import HashedText
from blockedit.algebra.reed_solomon.columns import read_rows, row_symbols
from blockedit.algebra.reed_solomon.rows import Layout
from blockedit.algebra.reed_solomon.runs import run_sums
from blockedit.algebra.reed_solomon.sums import syndromes
from blockedit.code import keys, markers
from blockedit.code.decoder import read_end
from blockedit.code.packing import write_packets
from blockedit.machine.jit import kernel
from blockedit.machine.words import copy, unsigned
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.code import MARKER, Shape

PAGE = mmap.PAGESIZE


def fenced(contents):
    """Whole pages, with neighbours that end the process if they are read."""
    pages = memoryview(mmap.mmap(-1, len(contents) + 2 * PAGE))
    pages[PAGE:-PAGE] = contents
    for fence in (0, len(pages) - PAGE):
        start = ctypes.c_void_p(np.frombuffer(pages, np.uint8).ctypes.data + fence)
        assert ctypes.CDLL(None).mprotect(start, ctypes.c_size_t(PAGE), 0) == 0
    return np.frombuffer(pages[PAGE:-PAGE], np.uint8)


@pytest.mark.parametrize("size", [1, 15, 31, 39, 47, 63, 257, 1008])
@pytest.mark.parametrize("contents", [Random(0).randbytes(PAGE), b"\xff" * PAGE], ids=["R", "FF"])
def test_blocks_are_read_to_the_edge_of_a_mapping_and_no_further(size, contents):
    page, h = fenced(contents), Hash(GOLDILOCKS, 2**63 + 12345)
    for data in (page, page[PAGE % size :]):
        expected = [
            h.of_prefixes(block)[-1]
            for block in data[: PAGE // size * size].reshape(-1, size).tolist()
        ]
        assert block_hashes(data, size, h.seed).tolist() == expected
    starts = np.arange(PAGE)
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(page, (0, size - 1)), size)
    assert np.array_equal(row_symbols(read_rows(page, starts, size, 8), size, 8), windows.ravel())


@pytest.mark.parametrize("size", [15, 23, 31, 39, 47, 55, 63, 126, 1008])
def test_runs_read_blocks_where_they_lie_and_no_further(size):
    rows = 1024  # enough to be read in place, and not from a padded copy
    pages = fenced(Random(size).randbytes(-(-rows * size // PAGE) * PAGE))
    for data in (pages[: rows * size], pages[-rows * size :], pages[5 - rows * size :]):
        columns = read_rows(data, np.arange(rows) * size, size, 8)
        found = run_sums(data, Layout(size, columns.shape[1], spells=True), 5, 0)
        assert found.tolist() == syndromes(columns, 5).tolist()


@pytest.mark.parametrize("filler", [0, 1], ids=["zeros", "ones"])
def test_a_marker_is_found_at_every_bit_around_a_glance_and_at_both_ends(filler):
    page, bits, spelt = fenced(bytes(PAGE)), 8 * PAGE, [int(bit) for bit in f"{MARKER:064b}"]
    edge = 16 * markers.GLANCE
    for start in (*range(20), *range(edge - 100, edge + 40), *range(bits - 100, bits - 63)):
        string = np.full(bits, filler, np.uint8)
        string[start : start + 64] = spelt
        page[:] = np.packbits(string)
        assert list(markers.scan(page, bits, list)) == [[start]]
        cut = 8 * markers.GLANCE * 2
        halves = (markers.has_marker(page, bits, *half) for half in ((0, cut), (cut, bits)))
        assert sum(halves) == 1


def test_the_search_for_markers_reads_nothing_outside_its_data():
    page = fenced(Random(0).randbytes(PAGE))
    for length in range(2 * markers.GLANCE - 9, 3 * markers.GLANCE + 9):
        assert not markers.has_marker(page[-length:], 8 * length)
        assert not markers.has_marker(page[:length], 8 * length, 16 * (length % 4))


def test_a_sweep_reads_nothing_outside_its_text():
    text = HashedText(fenced(Random(0).randbytes(PAGE)), 12345)
    for size, count in product((8, 600), (1, 2, 99, 100, 101)):
        starts = np.array([0, PAGE - size + 1 - count])
        wanted = np.array([0, PAGE - size])
        table = BlockTable(text.windows(wanted, size), size, text.seed)
        found = sweep(text, table, np.zeros(2, np.bool_), starts, starts + count)
        assert found.tolist() == [[0, 0], [PAGE - size, 1]]


@pytest.mark.parametrize("blocks", [1, 2**17], ids=["cached", "prefetched"])
def test_a_scan_reads_no_hash_past_the_last(blocks):
    hashes = fenced(bytes(PAGE)).view(np.uint64)
    table = BlockTable(np.arange(blocks, dtype=np.uint64), 8, 12345)
    stretch = Stretch(HashedText(np.zeros(1, np.uint8), 12345), 0, 0, 0)
    for count in (1, 64, 65, 127, 128, 129, 191, 192, 300):
        stretch._bounds = lambda _, count=count: (hashes[-count:],) * 2
        assert stretch.hits(table).starts.tolist() == list(range(count))


def test_a_key_past_those_being_judged_is_not_flagged():
    taken = np.zeros(4, np.bool_)
    for key in (2, 3):
        window = np.frombuffer((MARKER ^ key).to_bytes(8) + bytes(16), np.uint8)
        keys._rule_out(taken[:3], np.uint64(0), window, 1)
    assert taken.tolist() == [False, False, True, False]


def test_the_end_of_a_word_is_read_within_it_however_many_packets_it_claims():
    page = fenced(bytes(PAGE))
    packets = write_packets(Shape(20, 300), np.ones(10, np.uint64))
    for word in (b"", b"short", bytes(packets), b"??" + packets):
        page[: len(word)] = list(word)
        assert read_end(page[: len(word)].data, 8 * len(word)) is None


def shuffle(target, source, length, top) -> int:
    copy(target, 0, source, 1, length)  # a call into the C library
    return int(top >> unsigned(60))


def test_a_kernel_takes_whole_words_and_calls_the_c_library():
    target, source = np.zeros(4, np.uint8), np.frombuffer(b"abcde", np.uint8)
    assert kernel(shuffle)(target, source, 3, unsigned(2**64 - 1)) == 15
    assert target.tobytes() == b"bcd\0"


def test_a_kernel_refuses_an_array_with_gaps():
    with pytest.raises(TypeError, match="contiguous"):
        kernel(shuffle)(np.zeros(4, np.uint8)[::2], np.zeros(4, np.uint8), 0, unsigned(0))
