"""How large an input may be. Each limit is far above real use, and keeps every figure within 64 bits."""

FILE_BYTES = 32_000_000
NESTING = 32
NAME_LENGTH = 200
PLANETS = 100_000
TURNS = 10_000_000
COLONISTS = 1_000
SHIPS = 10_000
QUEUE_LENGTH = 1_000
AMOUNT = 1_000_000_000
"""Money, costs, points and counts."""
BONUS = 10_000
"""Percentages and effects."""
PARSECS = 1_000_000
SEED = 2**63 - 1
RUNS = 1_000_000
"""In one sweep or search."""
QUERY_SECONDS = 20.0
"""Unless the user allows more."""
