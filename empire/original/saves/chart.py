"""The map as one player knows it: systems, free planets and outposts."""

from collections import Counter

from empire.model.ruleset import Ruleset
from empire.model.state import UNITS_PER_PARSEC
from empire.original.picks import race_from
from empire.original.saves.naming import Names
from empire.original.saves.records import Planet, Player, SavedGame
from empire.original.saves.tables import Table, brief


class Chart:
    """Of a star that the player cannot see into, it holds only what the game's own map shows."""

    def __init__(self, game: SavedGame, player: Player, rules: Ruleset, *, reveal: bool) -> None:
        self._game = game
        self._player = player
        self._held = {number: body for number, body in game.bodies.items() if body.holder == player.number}
        self._explored = {body.star for body in self._held.values()}
        self._explored |= {number for number, star in enumerate(game.stars) if player.number in star.visited}
        all_seeing = reveal or "omniscient" in race_from(player.picks).traits
        self._seen = set(range(len(game.stars))) if all_seeing else self._explored
        self.names = Names(game, rules, self._seen)
        self.hidden = sum(n not in self._seen and star.kind != "black_hole" for n, star in enumerate(game.stars))

    def systems(self) -> list[Table]:
        game, guards = self._game, self._guards()
        allied = {body.star for body in game.bodies.values() if body.holder in self._player.allies}
        vacant = Counter(
            body.star for body in game.bodies.values() if body.holder is None and not isinstance(body, Planet)
        )
        inhabited = {body.star for body in game.bodies.values() if body.holder is not None}
        systems = []
        for number, star in enumerate(game.stars):
            system = brief(
                name=self.names.stars[number],
                # Three decimals are enough to give the game's coordinates back.
                position=[round(units / UNITS_PER_PARSEC, 3) for units in (star.x, star.y)],
                star=star.kind,
                allied=number in allied,
            )
            if number not in self._explored:
                system["explored"] = False
            if star.wormhole is not None and not self._seen.isdisjoint((number, star.wormhole)):
                system["wormhole"] = self.names.stars[star.wormhole]
            if number in self._seen:
                # A find goes to the first who comes while no monster is there.
                unclaimed = not star.visited or guards.get(number, "enemy") != "enemy"
                system |= brief(
                    guard=guards.get(number),
                    find=unclaimed and number not in inhabited and star.find,
                    other_bodies=min(vacant[number], 5),
                    blockaded=self._player.number in star.blockaded,
                )
            systems.append(system)
        return systems

    def _guards(self) -> dict[int, str]:
        hostile = {
            ship.star: "enemy"
            for ship in self._game.ships
            if ship.owner in self._player.enemies
            and ship.design.role == "warship"
            and ship.star is not None
            and not ship.turns
        }
        return hostile | {monster.star: monster.kind for monster in self._game.monsters if not monster.turns}

    def contested(self) -> list[str]:
        """The systems where a rival's colony or outpost ship waits beside one of the player's."""
        waiting = {
            (ship.star, ship.owner == self._player.number)
            for ship in self._game.ships
            if ship.design.role in ("colony", "outpost") and not ship.turns
        }
        return [self.names.stars[star] for star in sorted(self._seen) if {(star, True), (star, False)} <= waiting]

    def free_planets(self) -> list[Table]:
        """The player's own outpost is in nobody's way."""
        return [
            self.planet(number)
            for number, planet in self._game.planets.items()
            if planet.star in self._seen and (planet.holder is None or (planet.outpost and number in self._held))
        ]

    def planet(self, number: int) -> Table:
        planet = self._game.planets[number]
        # On a colony, the natives are already among the colonists.
        spent = planet.special == "natives" and planet.holder is not None and not planet.outpost
        return brief(
            name=self.names.planets[number],
            system=self.names.stars[planet.star],
            orbit=planet.orbit,
            size=planet.size,
            climate=planet.climate,
            minerals=planet.minerals,
            gravity=planet.gravity,
            special=None if spent else planet.special,
        )

    def outposts(self) -> list[Table]:
        return [
            brief(system=self.names.stars[body.star], planet=self.names.planets.get(number))
            for number, body in self._held.items()
            if body.outpost
        ]
