"""Plain data: rule tables, state, orders and events. No formulas and no I/O."""
