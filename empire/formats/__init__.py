"""The files that people write, and those that the original game saves."""
