"""The planner: a search over a player's own decisions."""
