"""The spec and the implementation, as programs that `conform` can drive."""
