"""The release's version, and that of the rules it plays."""

VERSION = "1.0.0"

ENGINE_VERSION = 2
"""Stored with each turn. Raise it with any change that makes a turn play out differently."""
