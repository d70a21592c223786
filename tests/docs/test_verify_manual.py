"""The commands in docs/verify.md do what the page says."""

import re
from pathlib import Path

from verifying import verify

PAGE = (Path(__file__).parents[2] / "docs" / "verify.md").read_text(encoding="utf-8")


def fenced(language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE)


def without_counts(line):
    return re.sub(r"[\d,]+ (sampled|searched)", r"\1", line)


def labelled(label, output):
    return re.search(rf"^ +{label}: (.*)", output, re.MULTILINE)[1]


CHECK, FAILING, PASSING = (block.removeprefix("$ ").split("\n", 1) for block in fenced("console"))
(ATTEMPT,) = fenced("python")


def test_check_prints_what_is_shown(tmp_path):
    done = verify(CHECK[0], tmp_path)
    assert done.returncode == 0
    assert without_counts(done.stdout).startswith(without_counts(CHECK[1]))


def test_the_call_that_is_shown_is_real():
    call, result = labelled("call", FAILING[1]).removeprefix("mine:").split(" returned ")
    scope = {}
    exec(ATTEMPT, scope)
    assert repr(eval(call, scope)) == result


def test_the_wrong_matching_is_caught_and_mended(tmp_path):
    (tmp_path / "mine.py").write_text(ATTEMPT)
    done = verify(FAILING[0], tmp_path)
    assert done.returncode == 1
    assert (
        without_counts(done.stdout).splitlines()[:2] == without_counts(FAILING[1]).split("\n")[:2]
    )

    old, new = (line[1:] for line in fenced("diff")[0].splitlines())
    (tmp_path / "mine.py").write_text(ATTEMPT.replace(old, new))
    assert verify(labelled("replay", done.stdout), tmp_path).returncode == 0
    assert verify(PASSING[0], tmp_path).returncode == 0
