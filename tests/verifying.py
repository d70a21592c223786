"""Run `blockedit-verify` as a user would, from the directory that holds their code."""

import json
import shlex
import subprocess
import sys

# -P keeps the current directory off the path, as it is for the installed command.
VERIFY = [sys.executable, "-P", "-m", "blockedit_proofs"]


def verify(command, cwd):
    """The finished process of a command line that starts with `blockedit-verify`."""
    name, *arguments = shlex.split(command)
    assert name == "blockedit-verify"
    done = subprocess.run([*VERIFY, *arguments], cwd=cwd, capture_output=True, text=True)
    assert "Traceback" not in done.stderr, done.stderr
    return done


def reports(command, cwd, code):
    """What the command prints with --json, as it exits with this code."""
    done = verify(f"{command} --json", cwd)
    assert done.returncode == code, done.stdout + done.stderr
    return json.loads(done.stdout)
