"""Run the commands as a user would."""

import signal
import subprocess
import sys
from functools import partial

BLOCKEDIT = [sys.executable, "-m", "blockedit"]

# The command, made to do something at the start of one stage, so that no test depends on timing.
MEDDLING = """
import os, signal, sys
from blockedit.cli import display, main
stage, action = sys.argv.pop(1), sys.argv.pop(1)
real = display.Terminal.stage
def meddle(self, name, total):
    if name == stage:
        exec(action)
    return real(self, name, total)
display.Terminal.stage = meddle
main.main()
"""


def run(*arguments, **options):
    """The finished process. Its `message` is standard error without the notice of compilation."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    done = subprocess.run([*BLOCKEDIT, *map(str, arguments)], check=False, **options)
    lines = (done.stderr or b"").decode().splitlines()
    done.message = "\n".join(line for line in lines if "compiling kernels" not in line)
    assert "Traceback" not in done.message, done.message
    return done


def succeeds(*arguments, **options):
    done = run(*arguments, **options)
    assert done.returncode == 0, done.message
    return done


def fails(code, *arguments, **options):
    """The one line that the command printed as it exited with this code."""
    done = run(*arguments, **options)
    assert done.returncode == code, done.message
    assert len(done.message.splitlines()) == 1, done.message
    return done.message


def meddled(stage, action, *arguments, stderr=subprocess.PIPE):
    command = [sys.executable, "-c", MEDDLING, stage, action, *arguments]
    heeding = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # background jobs ignore it
    return subprocess.run(
        command, stderr=stderr, stdout=subprocess.PIPE, text=True, check=False, preexec_fn=heeding
    )
