"""Playing many courses to find the best: sweeps, the planner, and the workers that they share."""
