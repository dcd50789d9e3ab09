"""Saves: one SQLite file with a campaign's every turn."""
