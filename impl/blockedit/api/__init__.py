"""The public functions: they check arguments, open files and word the errors."""
