"""The turn, played by SimPy: a clock, a process for each colony, and trips as events."""
