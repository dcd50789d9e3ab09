"""The original game's own files, read into plain tables."""
