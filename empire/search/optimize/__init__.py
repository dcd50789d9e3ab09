"""Searching for a better way to play on from a save."""
