"""Edit distance, against a search through edits of single symbols."""

from blockedit_spec.distance import edit_distance, longest_common_subsequence


def one_step(x):
    yield from (x[:at] + x[at + 1 :] for at in range(len(x)))
    yield from ((*x[:at], bit, *x[at:]) for at in range(len(x) + 1) for bit in (0, 1))


def test_edit_distance_is_the_length_of_a_shortest_script():
    x = (0, 1, 1, 0)
    seen = newest = {x}
    for distance in range(6):
        assert {edit_distance(x, y) for y in newest} == {distance}
        newest = {y for u in newest for y in one_step(u)} - seen
        seen = seen | newest


def test_a_longest_common_subsequence():
    assert longest_common_subsequence(tuple(b"XMJYAUZ"), tuple(b"MZJAWXU")) == tuple(b"MJAU")
