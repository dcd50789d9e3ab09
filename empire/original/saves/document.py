"""One player's empire as a document in the shape of a scenario file."""

from collections import Counter
from dataclasses import asdict
from decimal import Decimal

from empire.model.names import counted, plain_number
from empire.model.ruleset import Ruleset
from empire.model.state import JOBS
from empire.original.names import by_number
from empire.original.picks import race_from
from empire.original.saves import diplomacy, fortunes
from empire.original.saves.chart import Chart
from empire.original.saves.knowledge import knowledge
from empire.original.saves.naming import Register
from empire.original.saves.queues import Queues
from empire.original.saves.records import NATIVES, Colonist, Colony, Player, SavedGame
from empire.original.saves.shipyard import Shipyard, fleet
from empire.original.saves.tables import Table, brief


class Draft:
    """The scenario's tables, and a list of what did not fit into them. It reads none of the figures that we audit."""

    def __init__(self, game: SavedGame, player: Player, rules: Ruleset, *, reveal: bool = False) -> None:
        self.game = game
        self.player = player
        self.rules = rules
        self.chart = Chart(game, player, rules, reveal=reveal)
        self.names = self.chart.names
        yard = Shipyard(game, player, rules)
        self._queues = Queues(rules, yard)
        self._buildings = by_number(rules.buildings)
        self._colonies = {colony.planet: colony for colony in game.colonies_of(player)}
        self._transits = [each for each in player.transits if each.planet in self._colonies and each.race != NATIVES]

        self.tables = brief(
            empire=self._empire(),
            races=self._races(),
            systems=self.chart.systems(),
            colonies=[self._colony(colony) for colony in self._colonies.values()],
            planets=self.chart.free_planets(),
            outposts=self.chart.outposts(),
            leaders=self._leaders(),
            transits=self._travellers(),
            fleet=fleet(game, player, self.names, yard),
            ships=yard.ships,
            treaties=diplomacy.treaties(game, player, self.names),
            running_events=fortunes.running(game, player, self.names),
            events=fortunes.coming(game, player, self.names),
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
            "stardate": float(self.game.stardate),
            "difficulty": self.game.difficulty,
            "limited_range": True,
            **brief(computer=not player.human),
            **brief(tax_rate=player.tax_rate, freighters=player.freighters, spies=player.spies),
            **brief(**knowledge(player, self.rules)),
            **fortunes.settings(self.game, player),
        }

    def _races(self) -> Table:
        """Picks come from the save even under a stock name, since the game gives computer players extra ones."""
        present = {self.player.number, *(transit.race for transit in self._transits)}
        for colony in self._colonies.values():
            present.update(colony.spare, (colonist.race for colonist in colony.colonists))
        return {
            self.names.races[player.number]: _race(player) for player in self.game.players if player.number in present
        }

    def _colony(self, colony: Colony) -> Table:
        planet = self.game.planets[colony.planet]
        buildings = {self._buildings[number] for number in colony.buildings if number in self._buildings}
        if planet.enriched:
            buildings.add("soil_enrichment")
        return self.chart.planet(colony.planet) | brief(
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
            brief(
                race=self.names.races[race],
                conquered=conquered,
                **{f"{job}s": heads[Colonist(race, job, conquered)] for job in JOBS},
                thousands=spare.pop(race, 0),
            )
            for race, conquered in sorted(groups)
        ]

    def _leaders(self) -> list[Table]:
        me = self.player.number
        posts = {star.leaders.get(me): self.names.stars[number] for number, star in enumerate(self.game.stars)}
        register = Register("{} ({})")
        return [
            brief(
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


def _race(player: Player) -> Table:
    race = race_from(player.picks)
    picks = {key: plain_number(value) if isinstance(value, Decimal) else value for key, value in asdict(race).items()}
    return brief(**picks | {"traits": list(race.traits)})
