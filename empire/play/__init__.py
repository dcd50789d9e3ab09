"""Playing on from a state, replaying, and verifying."""
