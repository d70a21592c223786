"""The exceptions of the public API."""


class BlockeditError(Exception):
    """Something that the caller can act on. The message is one line."""


class BeyondBudget(BlockeditError):
    """The copy or codeword is too damaged to rebuild the file from."""


class UnusableInput(BlockeditError):
    """An argument is wrong, or a file cannot be read, written or understood."""


class BlockeditWarning(UserWarning):
    """The job is done, but not quite as the caller may expect."""
