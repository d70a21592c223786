"""The subcommands of `blockedit-verify`."""

import typer

from blockedit_proofs.cli import browse, check, conform, fuzz, prove, refute, trace

app = typer.Typer(
    help="Run the statements of the block edit spec as contracts.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command("list")(browse.list_contracts)
app.command("show")(browse.show)
app.command("check")(check.check_contracts)
app.command("fuzz")(fuzz.fuzz_contracts)
app.command("trace")(trace.trace)
app.command("prove")(prove.prove)
app.command("refute")(refute.refute)
app.command("vectors")(conform.export_vectors)
app.command("conform")(conform.conform)
