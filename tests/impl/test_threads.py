"""Work on other threads comes back in order, with its errors, and leaves no thread behind."""

import gc
import threading

import pytest

from blockedit.machine import threads
from blockedit.machine.threads import in_parallel


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(threads, "CORES", 2)


def test_results_keep_their_order_when_a_later_item_finishes_first():
    second_done = threading.Event()

    def work(item):
        assert item or second_done.wait(60)
        second_done.set()
        return item

    assert list(in_parallel("", work, range(9))) == list(range(9))


@pytest.mark.parametrize("failing", [False, True])
def test_stopping_early_begins_few_items_and_ends_the_threads(failing):
    begun, before = [], threading.active_count()

    def work(item):
        begun.append(item)
        return 1 / (item - 1 if failing else 1)

    results = in_parallel("", work, range(1000))
    next(results)
    if failing:
        with pytest.raises(ZeroDivisionError):
            next(results)
    results.close()
    assert set(range(1 + failing)) <= set(begun) <= set(range(4 + failing))
    assert threading.active_count() <= before


@pytest.mark.parametrize("failing", [{0}, {3}, {0, 1, 2, 3}])
def test_an_error_lets_go_of_the_callers_buffer(failing):
    """Otherwise a bytearray could not be resized, nor a mapping closed, until a collection."""
    data = bytearray(4)

    def read(view):
        def work(item):
            return view[item] / (item not in failing)

        return list(in_parallel("", work, range(4)))

    gc.disable()
    try:
        with pytest.raises(ZeroDivisionError):
            read(memoryview(data))
        data.clear()
    finally:
        gc.enable()
    assert not data
