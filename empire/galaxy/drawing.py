"""Drawing a galaxy by the game's tables. Only the seed, the size and the age decide it."""

from collections.abc import Collection

from empire.galaxy import tables
from empire.galaxy.chart import Chart, Dice, Star, World
from empire.galaxy.tables import BLACK_HOLE, CLASSES, Age, Extent

ORION = "Orion"
_TEMPERATE = "C"
_SUNS = tables.STARS[:-1]
_TRIES_A_STAR = 50
_ROOMY = tables.SIZES[2:]

# How the game spreads its stars is not known. These two are about the least that its saves show.
_MARGIN = 10
_LEAST_GAP = 18


def draw_galaxy(seed: int, size: str, age: str) -> Chart:
    dice = Dice(seed)
    while not (chart := _Drawing(dice, tables.EXTENTS[size], tables.AGES[age]).attempt()):
        pass
    return chart


class _Drawing:
    def __init__(self, dice: Dice, extent: Extent, age: Age) -> None:
        self.dice, self.extent, self.age = dice, extent, age
        self.stars: list[Star] = []

    def attempt(self) -> Chart | None:
        """A galaxy, or None if the dice gave one that the game would not accept."""
        if not self._scatter():
            return None
        orion, *others = suns = [star for star in self.stars if star.colour != BLACK_HOLE]
        homes = [star for star in others if _could_be_home(star) and _neighbours(star, others)]
        if not (homes and _connected(suns)):
            return None
        for star in suns:
            self._fill(star, self.dice.pick(CLASSES[star.colour].bodies))
        self._make_orion(orion)
        home = self.dice.one_of(homes)
        orbit = self._make_home(home)
        garden = self._garden(_neighbours(home, others))
        self._post_monsters([star for star in others if star.bodies and star not in (home, garden)])
        for star in others:
            if star is not home and self.dice.chance(tables.SPECIAL_PERCENT):
                while not self._endow(star, self.dice.pick(tables.SPECIALS), others):
                    pass
        if sum(len(star.bodies) for star in suns) > tables.MOST_BODIES:
            return None
        return Chart(sorted(self.stars, key=home.distance_squared), orbit)

    def _scatter(self) -> bool:
        """Whether all the stars found room. Orion comes first, in the middle third each way."""
        dice, (count, width, height), names = self.dice, self.extent, tables.STAR_NAMES.split()
        x, y = (length // 3 + dice.below(length // 3) for length in (width, height))
        self.stars = [Star(ORION, x, y, dice.pick(self.age.stars, _SUNS))]
        for _ in range(_TRIES_A_STAR * count):
            x, y = (_MARGIN + dice.below(length - 2 * _MARGIN) for length in (width, height))
            star = Star("", x, y, "")
            if self._has_room(star):
                star.name, star.colour = names.pop(dice.below(len(names))), dice.pick(self.age.stars)
                if star.colour == BLACK_HOLE and not self._has_room(star):
                    star.colour = dice.pick(self.age.stars, _SUNS)
                self.stars.append(star)
                if len(self.stars) == count:
                    return True
        return False

    def _has_room(self, star: Star) -> bool:
        return all(
            star.distance_squared(other)
            > (tables.BLACK_HOLE_CLEARING if BLACK_HOLE in (star.colour, other.colour) else _LEAST_GAP) ** 2
            for other in self.stars
        )

    def _fill(self, star: Star, count: int) -> None:
        """Add bodies until the star has so many."""
        odds = dict(enumerate(self.age.orbits, 1))
        while len(star.bodies) < count:
            orbit = self.dice.pick(odds, odds.keys() - star.bodies.keys())
            solid = self.dice.pick(tables.KINDS_BY_ORBIT[orbit]) == tables.PLANET
            star.bodies[orbit] = self._world(star, orbit) if solid else None

    def _world(
        self, star: Star, orbit: int, sizes: Collection[str] | None = None, climates: Collection[str] | None = None
    ) -> World:
        return World(
            self.dice.pick(tables.SIZE_ODDS, sizes),
            self.dice.pick(self.age.climates[star.zone(orbit)], climates),
            self.dice.pick(CLASSES[star.colour].minerals),
        )

    def _best_orbit(self, star: Star) -> int:
        """A temperate one if there is any, and of those one that holds a body already."""
        orbits = list(tables.KINDS_BY_ORBIT)
        orbits = [orbit for orbit in orbits if star.zone(orbit) == _TEMPERATE] or orbits[-1:]
        return self.dice.one_of([orbit for orbit in orbits if orbit in star.bodies] or orbits)

    def _make_orion(self, star: Star) -> None:
        orbit = self._best_orbit(star)
        star.bodies = {each: None for each, body in star.bodies.items() if not body}
        star.bodies[orbit] = World("huge", "gaia", "ultra_rich", "orion", fixed_gravity="normal")
        star.guard = "guardian"

    def _make_home(self, star: Star) -> int:
        orbit = self._best_orbit(star)
        if orbit not in star.bodies and star.bodies:  # The home world takes the place of a body, and adds none.
            del star.bodies[self.dice.one_of(list(star.bodies))]
        star.bodies[orbit] = World("medium", "terran", "abundant")
        self._fill(star, tables.LEAST_BODIES_AT_HOME)
        return orbit

    def _garden(self, neighbours: list[Star]) -> Star:
        """The neighbour that is sure to have a farmable planet, and no monster."""
        if gardens := [star for star in neighbours if any(world.farmable for world in star.worlds)]:
            return self.dice.one_of(gardens)
        star = self.dice.one_of(neighbours)
        orbit = self.dice.one_of(list(star.bodies)) if star.bodies else self._best_orbit(star)
        star.bodies[orbit] = self._world(star, orbit, climates=tables.FARMABLE)
        return star

    def _post_monsters(self, lairs: list[Star]) -> None:
        for _ in self.stars:
            if self.dice.chance(tables.MONSTER_PERCENT) and lairs:
                star = lairs.pop(self.dice.below(len(lairs)))
                star.guard = self.dice.one_of(tables.MONSTERS)
                orbit = self.dice.one_of(list(star.bodies))
                prize = star.bodies[orbit] = self._world(star, orbit, sizes=_ROOMY)
                prize.minerals = self.dice.one_of(("rich", "ultra_rich"))

    def _endow(self, star: Star, special: str, others: list[Star]) -> bool:
        """Give a star a special, unless it is impossible there."""
        if special == "wormhole":
            ends = [other for other in others if other is not star and not other.wormhole]
            if star.wormhole or not ends:
                return False
            end = self.dice.one_of(ends)
            star.wormhole, end.wormhole = end.name, star.name
            return True
        farms = [world for world in star.worlds if world.farmable]
        homes = [world for world in farms if world.size in _ROOMY]
        sites = {"gold": star.worlds, "gems": star.worlds, "artifacts": farms, "natives": homes}
        if special in sites:
            if not sites[special]:
                return False
            self.dice.one_of(sites[special]).special = special
        elif special == "splinter_colony" and not homes:
            return False
        if special not in ("gold", "gems", "natives"):
            star.find = special
        return True


def _could_be_home(star: Star) -> bool:
    """Its class must allow a terran planet, and enough bodies."""
    kind = CLASSES[star.colour]
    return _TEMPERATE in kind.zones and max(kind.bodies) >= tables.LEAST_BODIES_AT_HOME


def _neighbours(home: Star, stars: list[Star]) -> list[Star]:
    return [star for star in stars if 0 < star.distance_squared(home) < tables.NEIGHBOURHOOD**2]


def _connected(stars: list[Star]) -> bool:
    """Whether short hops join them all. A black hole's clearing is so wide that it never blocks such a hop."""
    frontier, unreached = stars[:1], stars[1:]
    while frontier and unreached:
        here = frontier.pop()
        near = [star for star in unreached if here.distance_squared(star) < tables.LONGEST_HOP**2]
        frontier += near
        unreached = [star for star in unreached if star not in near]
    return not unreached
