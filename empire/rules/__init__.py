"""The game's formulas, one topic a file. Pure functions of the state, in exact integers."""
