"""Playouts: a plan played on plain records, by functions that Numba compiles.

They follow the engine turn for turn, with the same formulas and the ruleset as tables. They keep no log, fight no
battle and sell nothing to pay a debt.
"""
