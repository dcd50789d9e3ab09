"""A small campaign that puts rows in every table within eight turns."""

_WORLD = {"size": "large", "climate": "terran"}

BUSY = {
    "name": "Busy",
    "empire": {"race": "human", "treasury": 900, "freighters": 10, "research": ["research_laboratory"]},
    "systems": [
        {"name": "Sol", "position": [0, 0]},
        {"name": "Vega", "position": [4, 0]},
        {"name": "Far", "position": [9, 9], "star": "red"},
    ],
    "leaders": [{"name": "Steward", "skills": {"labor": "normal"}, "system": "Sol"}],
    "treaties": [{"partner": "Psilons", "kind": "trade", "colonists": 20, "level": -5}],
    "colonies": [
        _WORLD | {"name": "Home", "system": "Sol", "population": [{"farmers": 5, "workers": 2, "scientists": 2}]},
        _WORLD | {"name": "Camp", "system": "Vega", "population": [{"farmers": 1}], "queue": ["marine_barracks"]},
        _WORLD | {"name": "Doomed", "system": "Far", "population": [{"farmers": 1}], "queue": ["marine_barracks"]},
    ],
    "planets": [_WORLD | {"name": "Empty", "system": "Sol"}],
    "orders": [
        {"turn": 2, "do": "move", "from": "Home", "to": "Camp"},
        {"turn": 2, "do": "buy", "colony": "Camp"},
        {"turn": 4, "do": "scrap", "colony": "Camp", "building": "marine_barracks"},
        {"turn": 5, "do": "buy", "colony": "Doomed"},
        {"turn": 8, "do": "move", "from": "Home", "to": "Camp"},
        {"turn": 12, "do": "tax", "rate": 10},
    ],
    "events": [
        {"turn": 5, "kind": "attack", "colony": "Doomed", "strength": 999, "outcome": "capture"},
        {"turn": 6, "kind": "blockade", "system": "Far", "turns": 9},
    ],
}
