"""`fuzz --impl` catches and shrinks mistakes that an implementer of the paper could make."""

import pytest

from blockedit_spec.statements.matchings import Pair
from blockedit_spec.statements.partition import Replaced
from verifying import reports

MINE = '''
def in_order(block_hashes, window_hashes, size):
    """Matches as a diff would, so a moved block blocks all that it passed."""
    matches, at = [], 0
    for block, wanted in enumerate(block_hashes):
        if wanted in window_hashes[at:]:
            at = window_hashes.index(wanted, at)
            matches.append((block, at))
            at += size
    return matches


def first_hit(block_hashes, window_hashes, size):
    """Forgets that a window can serve only one block."""
    return [(i, window_hashes.index(h)) for i, h in enumerate(block_hashes) if h in window_hashes]


def fixed(threshold, x):
    """Cuts by position, so one insertion shifts every later cut."""
    return [i * threshold for i in range(len(x) // threshold)] + [len(x)]


def chunks(threshold, x):
    """Cuts at the least symbol in reach of the last cut, so each cut depends on all before it."""
    cuts = [0]
    while len(x) - cuts[-1] >= 3 * threshold:
        nearest = cuts[-1] + threshold
        cuts.append(min(range(nearest, nearest + threshold), key=x.__getitem__))
    return cuts + [len(x)]
'''


@pytest.fixture
def caught(tmp_path):
    (tmp_path / "mine.py").write_text(MINE)

    def failure_and_case(id, name):
        command = f"blockedit-verify fuzz {id} --impl mine:{name} --seconds 120"
        (report,) = reports(command, tmp_path, 1)
        case = eval(report["counterexample"], {"Pair": Pair, "Replaced": Replaced})
        return report["failure"], case

    return failure_and_case


def test_a_matching_that_reuses_a_window_shrinks_to_two_blocks(caught):
    failure, case = caught("lemma-3.5", "first_hit")
    assert failure == "overlap degree: 2 exceeds 1"
    assert len(case.x) // case.size == 2


def test_a_monotone_matching_gets_less_than_a_third(caught):
    failure, _ = caught("lemma-3.5", "in_order")
    assert failure.startswith("1/3 of the optimum")


def test_a_partition_by_position_shrinks_to_a_few_blocks(caught):
    failure, case = caught("lemma-4.8", "fixed")
    assert failure.startswith("context on the")
    assert case.threshold <= 3
    assert max(map(len, case.strings)) <= 20


def test_a_partition_by_content_need_not_be_local(caught):
    failure, _ = caught("lemma-4.8", "chunks")
    assert failure.startswith("context on the")
