"""Playing every variant of a plan, and keeping the results."""
