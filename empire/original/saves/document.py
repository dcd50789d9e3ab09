"""One player's empire as a document in the shape of a scenario file."""

from collections import Counter
from typing import Any

from empire.model.names import counted, plain_number
from empire.model.ruleset import Ruleset
from empire.model.state import JOBS, UNITS_PER_PARSEC
from empire.original.saves.knowledge import knowledge
from empire.original.saves.naming import Names, Register, by_number
from empire.original.saves.queues import Queues
from empire.original.saves.records import NATIVES, Colonist, Colony, Player, SavedGame

Table = dict[str, Any]


class Draft:
    """The scenario's tables, and a list of what did not fit into them. It reads none of the game's own figures."""

    def __init__(self, game: SavedGame, player: Player, rules: Ruleset) -> None:
        self.game = game
        self.player = player
        self.rules = rules
        self.names = Names(game, rules)
        self._queues = Queues(rules, player.government)
        self._buildings = by_number(rules.buildings)
        self._colonies = {colony.planet: colony for colony in game.colonies_of(player)}
        self._transits = [each for each in player.transits if each.planet in self._colonies and each.race != NATIVES]
        self._stars = {game.planets[number].star for number in self._colonies}
        self._stars |= {number for number, star in enumerate(game.stars) if player.number in star.visited}

        self.tables = _brief(
            empire=self._empire(),
            races=self._races(),
            systems=[self._system(number) for number in sorted(self._stars)],
            colonies=[self._colony(colony) for colony in self._colonies.values()],
            planets=[self._planet(number) for number in game.planets if self._is_free(number)],
            leaders=self._leaders(),
            transits=self._travellers(),
            ships=self._queues.ships,
        )
        self.left_out = list(dict.fromkeys(self._queues.left_out))
        if doomed := len(player.transits) - len(self._transits):
            self.left_out.append(f"{counted(doomed, 'colonist')} under way who cannot land")
        if player.treasury < 0:
            self.left_out.append(f"a debt of {-player.treasury:,} BC")

    def _empire(self) -> Table:
        player = self.player
        return {
            "race": self.names.races[player.number],
            "government": player.government,
            "treasury": max(0, player.treasury),
            "capitol": False,  # The colony that has it lists it.
            **_brief(tax_rate=player.tax_rate, freighters=player.freighters, spies=player.spies),
            **_brief(**knowledge(player, self.rules)),
        }

    def _races(self) -> Table:
        """Picks come from the save even under a stock name, since the game gives computer players extra ones."""
        present = {self.player.number, *(transit.race for transit in self._transits)}
        for colony in self._colonies.values():
            present.update(colony.spare, (colonist.race for colonist in colony.colonists))
        return {
            self.names.races[player.number]: _brief(
                government=player.picks.government,
                growth=player.picks.growth,
                farming=plain_number(player.picks.farming),
                industry=player.picks.industry,
                science=player.picks.science,
                money=plain_number(player.picks.money),
                spying=player.picks.spying,
                traits=list(player.picks.traits),
            )
            for player in self.game.players
            if player.number in present
        }

    def _system(self, number: int) -> Table:
        star = self.game.stars[number]
        return _brief(
            name=self.names.stars[number],
            # Three decimals are enough to give the game's coordinates back.
            position=[round(units / UNITS_PER_PARSEC, 3) for units in (star.x, star.y)],
            blockaded=self.player.number in star.blockaded,
        )

    def _is_free(self, number: int) -> bool:
        """The player's own outpost is in nobody's way."""
        planet = self.game.planets[number]
        ours_to_take = planet.holder in (None, self.player.number)
        return planet.star in self._stars and ours_to_take and number not in self._colonies

    def _planet(self, number: int) -> Table:
        planet = self.game.planets[number]
        # On a colony, the natives are already among the colonists.
        spent = planet.special == "natives" and number in self._colonies
        return _brief(
            name=self.names.planets[number],
            system=self.names.stars[planet.star],
            orbit=planet.orbit,
            size=planet.size,
            climate=planet.climate,
            minerals=planet.minerals,
            gravity=planet.gravity,
            special=None if spent else planet.special,
        )

    def _colony(self, colony: Colony) -> Table:
        planet = self.game.planets[colony.planet]
        buildings = {self._buildings[number] for number in colony.buildings if number in self._buildings}
        if planet.enriched:
            buildings.add("soil_enrichment")
        return self._planet(colony.planet) | _brief(
            terraformed=planet.terraformed,
            buildings=sorted(buildings),
            queue=self._queues.translate(colony, self.names.planets[colony.planet]),
            progress=colony.progress,
            assimilation=colony.assimilation if any(colonist.conquered for colonist in colony.colonists) else 0,
            population=self._population(colony),
        )

    def _population(self, colony: Colony) -> list[Table]:
        heads = Counter(colony.colonists)
        groups = {(colonist.race, colonist.conquered) for colonist in heads}
        groups |= {(race, False) for race in colony.spare if (race, True) not in groups}
        spare = dict(colony.spare)
        return [
            _brief(
                race=self.names.races[race],
                conquered=conquered,
                **{f"{job}s": heads[Colonist(race, job, conquered)] for job in JOBS},
                thousands=spare.pop(race, 0),
            )
            for race, conquered in sorted(groups)
        ]

    def _leaders(self) -> list[Table]:
        me = self.player.number
        posts = {self.game.stars[star].leaders.get(me): self.names.stars[star] for star in sorted(self._stars)}
        register = Register("{} ({})")
        return [
            _brief(
                name=register.claim(leader.name),
                skills=dict(leader.skills),
                value=leader.value,
                experience=leader.experience,
                system=posts.get(number),
                journey=leader.journey if number in posts else 0,
            )
            for number, leader in self.game.leaders.items()
            if leader.player == me
        ]

    def _travellers(self) -> list[Table]:
        """One whose home has been lost since is said to come from the first colony, which changes nothing else."""
        homes = {n: colony.planet for n, colony in self.game.colonies.items() if colony.planet in self._colonies}
        return [
            {
                "race": self.names.races[transit.race],
                "job": transit.job,
                "from": self.names.planets[homes.get(transit.colony, next(iter(self._colonies)))],
                "to": self.names.planets[transit.planet],
                "arrives": max(1, transit.turns),
            }
            for transit in self._transits
        ]


def _brief(**keys: Any) -> Table:
    """A table without the keys that are zero, false or empty, which a scenario assumes."""
    return {key: value for key, value in keys.items() if value}
