"""What the planner's plans come to for a player: `advise`, `what-if` and `optimize`."""
