"""Alembic's scripts. Each revision is one format of the save file."""
