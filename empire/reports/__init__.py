"""What a save can tell: screens, explanations, the log, diff, audit and the offline page."""
