"""`--scheme matching`, as a user runs it."""

from random import Random

from commandline import succeeds


def test_a_random_mebibyte_has_a_shorter_sketch_that_repairs_a_copy(tmp_path):
    new, old, sketch, rebuilt = (tmp_path / name for name in ("new", "old", "sketch", "rebuilt"))
    data = Random(0).randbytes(2**20)
    new.write_bytes(data)
    old.write_bytes(data[:300_001] + data[300_017:])
    succeeds("sketch", new, "-o", sketch, "-k", 1, "-t", 16, "--scheme", "matching")
    assert sketch.stat().st_size == 632_067
    succeeds("recover", old, sketch, "-o", rebuilt)
    assert rebuilt.read_bytes() == data
