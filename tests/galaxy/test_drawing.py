"""The shares over many seeds, against the game's tables as they are written out again here."""

from collections import Counter
from functools import cache
from math import dist, sqrt

import pytest

from empire.galaxy.drawing import draw_galaxy

STARS = ("blue", "white", "yellow", "orange", "red", "brown")
SIZES = ("tiny", "small", "medium", "large", "huge")
MINERALS = ("ultra_poor", "poor", "abundant", "rich", "ultra_rich")
CLIMATES = ("toxic", "radiated", "barren", "desert", "tundra", "ocean", "swamp", "arid", "terran", "gaia")
ZONES = dict(zip(STARS, ("AAAAB", "AABCD", "ABCCD", "BCCCD", "BCDDD", "AABCD"), strict=True))


@cache
def charts(size="large", age="average"):
    return [draw_galaxy(seed, size, age) for seed in range(100 if (size, age) == ("large", "average") else 40)]


@cache
def untouched(age="average"):
    """The stars that are left as drawn: not home, nor guarded, nor near enough home to be given a farm."""
    return [
        star
        for chart in charts(age=age)
        for star in chart.stars
        if not star.guard and parsecs(star, chart.stars[0]) > 6 and star.colour != "black_hole"
    ]


def parsecs(one, other):
    return dist((one.x, one.y), (other.x, other.y)) / 10


def assert_shares(seen, names, weights):
    """Each count is within four standard deviations of its share, so what has no weight never occurs."""
    counts = Counter(seen)
    assert counts.total() >= 30
    assert set(counts) <= set(names)
    for name, weight in zip(names, weights, strict=True):
        share = weight / sum(weights)
        assert abs(counts[name] - share * counts.total()) <= 4 * sqrt(counts.total() * share * (1 - share)), name


@pytest.mark.parametrize(
    ("age", "stars", "orbits"),
    [
        ("mineral_rich", (20, 25, 10, 10, 32, 1), (25, 18, 17, 15, 25)),
        ("average", (10, 15, 16, 16, 37, 2), (20, 20, 20, 20, 20)),
        ("organic_rich", (5, 5, 30, 21, 30, 3), (10, 22, 30, 33, 5)),
    ],
)
def test_stars_and_orbits_go_by_the_age(age, stars, orbits):
    assert_shares((star.colour for star in untouched(age)), STARS, stars)
    assert_shares((min(star.bodies) for star in untouched(age) if len(star.bodies) == 1), range(1, 6), orbits)


@pytest.mark.parametrize(
    ("colour", "bodies", "minerals"),
    [
        ("blue", (1, 2, 1, 2, 2, 2), (0, 0, 4, 4, 2)),
        ("white", (1, 3, 2, 2, 2, 0), (0, 2, 4, 3, 1)),
        ("yellow", (0, 1, 3, 2, 2, 2), (0, 3, 4, 2, 1)),
        ("orange", (0, 0, 3, 2, 2, 3), (1, 4, 4, 1, 0)),
        ("red", (1, 3, 3, 2, 1, 0), (2, 4, 4, 0, 0)),
        ("brown", (7, 3, 0, 0, 0, 0), (0, 1, 5, 3, 1)),
    ],
)
def test_bodies_and_minerals_go_by_the_star(colour, bodies, minerals):
    ages = ("mineral_rich", "average", "organic_rich")
    stars = [star for age in ages for star in untouched(age) if star.colour == colour]
    assert_shares((len(star.bodies) for star in stars), range(6), bodies)
    assert_shares((world.minerals for star in stars for world in star.worlds), MINERALS, minerals)


@pytest.mark.parametrize(("orbit", "tenths"), list(enumerate((8, 7, 5, 5, 4), 1)))
def test_true_planets_go_by_the_orbit(orbit, tenths):
    bodies = (bool(star.bodies[orbit]) for star in untouched() if orbit in star.bodies)
    assert_shares(bodies, (True, False), (tenths, 10 - tenths))


@pytest.mark.parametrize(
    ("age", "zone", "weights"),
    [
        ("average", "A", (15, 55, 25, 5, 0, 0, 0, 0, 0, 0)),
        ("average", "B", (15, 50, 25, 10, 5, 0, 0, 0, 0, 0)),
        ("average", "C", (10, 15, 10, 10, 10, 10, 11, 11, 11, 2)),
        ("average", "D", (20, 0, 70, 0, 8, 2, 0, 0, 0, 0)),
        ("mineral_rich", "D", (20, 0, 70, 0, 8, 2, 0, 0, 0, 0)),
        ("organic_rich", "A", (15, 40, 20, 25, 0, 0, 0, 0, 0, 0)),
        ("organic_rich", "B", (5, 30, 20, 25, 20, 0, 0, 0, 0, 0)),
        ("organic_rich", "C", (5, 8, 8, 13, 13, 13, 13, 13, 10, 4)),
        ("organic_rich", "D", (20, 0, 50, 0, 30, 0, 0, 0, 0, 0)),
    ],
)
def test_climates_go_by_the_zone(age, zone, weights):
    worlds = ((ZONES[star.colour][orbit - 1], body) for star in untouched(age) for orbit, body in star.bodies.items())
    assert_shares((world.climate for its_zone, world in worlds if world and its_zone == zone), CLIMATES, weights)


def test_sizes_are_drawn_and_gravity_follows_from_size_and_minerals():
    assert_shares((world.size for star in untouched() for world in star.worlds), SIZES, (10, 20, 40, 20, 10))
    table = dict(zip(MINERALS, ("lllnn", "llnnn", "lnnnh", "nnnhh", "nnhhh"), strict=True))
    for world in (world for chart in charts() for star in chart.stars for world in star.worlds):
        assert world.special == "orion" or world.gravity[0] == table[world.minerals][SIZES.index(world.size)]


def special(star):
    return star.find or next((world.special for world in star.worlds if world.special), None)


def test_specials_go_by_their_weights_where_all_are_possible():
    fit = [star for star in untouched() if any(each.farmable and each.size in SIZES[2:] for each in star.worlds)]
    names = ("debris", "pirate_cache", "gold", "gems", "natives", "splinter_colony", "marooned_leader", "artifacts")
    # The 5 in 100 that draw a wormhole are among those with none of these.
    assert_shares(map(special, fit), (*names, None), (3, 2, 3, 2, 9, 4, 3, 5, 64 + 5))


def test_an_impossible_special_is_drawn_again():
    # With no planet, 36% still get one: of the weights 5, 3, 2 and 3, the wormhole's 5 does not show here.
    bare = (special(star) for star in untouched() if not star.worlds)
    weights = (36 * 3, 36 * 2, 36 * 3, 36 * 5 + 64 * 13)
    assert_shares(bare, ("debris", "pirate_cache", "marooned_leader", None), weights)
    for star in untouched():
        for world in star.worlds:
            assert world.special not in ("natives", "artifacts") or world.farmable
            assert world.special != "natives" or world.size in SIZES[2:]
        assert star.find != "splinter_colony" or any(w.farmable and w.size in SIZES[2:] for w in star.worlds)


def test_a_star_in_twenty_adds_a_monster_with_a_rich_planet_to_guard():
    stars = [star for chart in charts() for star in chart.stars]
    guards = (None if star.guard == "guardian" else star.guard for star in stars)
    assert_shares(guards, ("amoeba", "crystal", "dragon", "eel", "hydra", None), (1, 1, 1, 1, 1, 95))
    for star in stars:
        assert not star.guard or any(w.size in SIZES[2:] and w.minerals in MINERALS[3:] for w in star.worlds)


@pytest.mark.parametrize(
    ("size", "count", "width", "height"),
    [("small", 20, 16.9, 13.3), ("medium", 36, 25.3, 20), ("large", 54, 33.7, 26.7), ("huge", 71, 50.6, 40)],
)
def test_every_galaxy_keeps_the_games_promises(size, count, width, height):
    for chart in charts(size)[:40]:
        home, named = chart.stars[0], {star.name: star for star in chart.stars}
        assert len(named) == count
        assert all(0 < star.x / 10 < width and 0 < star.y / 10 < height for star in chart.stars)
        assert sum(len(star.bodies) for star in chart.stars) <= 250
        assert all(named[star.wormhole].wormhole == star.name != star.wormhole for star in chart.stars if star.wormhole)

        orion = named["Orion"]
        [prize] = orion.worlds
        assert (prize.size, prize.climate, prize.minerals, prize.gravity) == ("huge", "gaia", "ultra_rich", "normal")
        assert (orion.guard, prize.special) == ("guardian", "orion")
        assert abs(orion.x / 10 - width / 2) < width / 5
        assert abs(orion.y / 10 - height / 2) < height / 5

        assert (len(home.bodies) >= 3, home.guard, special(home)) == (True, None, None)
        near = [star for star in chart.stars[1:] if parsecs(home, star) <= 6 and not star.guard]
        assert any(world.farmable for star in near for world in star.worlds)

        suns, reached = [star for star in chart.stars if star.colour != "black_hole"], [home]
        for star in reached:
            reached += [other for other in suns if parsecs(star, other) <= 8 and other not in reached]
        assert len(reached) == len(suns)


def test_one_star_in_170_is_a_black_hole_which_is_empty_and_five_parsecs_from_any_other():
    holes = [(hole, chart) for chart in charts() for hole in chart.stars if hole.colour == "black_hole"]
    assert_shares([True] * len(holes) + [False] * (5400 - len(holes)), (True, False), (1, 169))
    for hole, chart in holes:
        assert (hole.bodies, hole.wormhole, hole.find) == ({}, None, None)
        assert min(parsecs(hole, star) for star in chart.stars if star is not hole) >= 5
