"""The entry point of `blockedit-verify`. It keeps exit 1 for a claim that fails."""

import sys
from contextlib import suppress
from typing import NoReturn

from blockedit.cli.streams import BUG, describe_bug, prepare_streams
from blockedit.errors import UnusableInput


def _stop(message: str, code: int) -> NoReturn:
    with suppress(OSError):
        print(f"blockedit-verify: {message}", file=sys.stderr)
    sys.exit(code)


def main() -> None:
    """Run the command line."""
    prepare_streams()
    try:
        from blockedit_proofs.cli.main import app

        app(prog_name="blockedit-verify")
    except SystemExit as ended:  # Typer and Rich turn these two into exit 1
        if isinstance(ended.__context__, BrokenPipeError):
            _stop("the reader closed the output before it was complete", 2)
        if ended.code == 1 and isinstance(cause := _cause(ended), EOFError):
            _stop(describe_bug(cause), BUG)
        raise
    except UnusableInput as error:
        _stop(str(error), 2)
    except Exception as error:
        _stop(describe_bug(error), BUG)


def _cause(error: BaseException) -> BaseException:
    return _cause(error.__context__) if error.__context__ else error


if __name__ == "__main__":
    main()
