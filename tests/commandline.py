"""Run the commands as a user would."""

import subprocess
import sys

BLOCKEDIT = [sys.executable, "-m", "blockedit"]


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
