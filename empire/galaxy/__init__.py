"""The galaxy generator."""
