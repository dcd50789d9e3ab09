"""The table of settings: where each figure of a config goes in a ruleset."""

from collections.abc import Mapping, Sequence

from empire.galaxy.tables import CLIMATES, MINERALS, SIZES
from empire.model.effects import Effect
from empire.model.names import Vocabulary
from empire.model.ruleset import Ruleset
from empire.original.configs import races, tree
from empire.original.configs.cells import (
    Cell,
    NotApplied,
    Numbered,
    Read,
    Row,
    Rows,
    across,
    halves,
    integer,
    off,
    on,
    only,
    scaled,
    shown,
    single,
)
from empire.original.names import HULLS, ITEMS, by_number
from empire.original.picks import GOVERNMENTS

Settings = dict[str, Row | Rows]

_FIVES = scaled(5)
_UNSIMULATED = (
    *("keep_research_on_breakthrough", "housing_no_popagg", "new_farmer_food_threshold", "feudal_affects_freighters"),
    *("aquatic_treats_tundra_as_swamp", "multibuild", "send_native", "send_last_pop", "zero_colony_lost"),
    *("terraform_toxic_building", "cumulative_growth_tech_bonuses"),
)
"""Switches that the game has off, and that we can only leave off."""
_GOVERNMENT_BONUSES = {
    "food": "food_percent",
    "production": "industry_percent",
    "science": "research_percent",
    "money": "income_percent",
}
_OTHER_COLUMNS = ITEMS | {
    "planetary_stock_exchange": "stock_exchange",
    "robotic_factory": "robotic_factory_ultra_poor",
}


def settings(rules: Ruleset, names: Mapping[str, Vocabulary]) -> Settings:
    """`rules` are those that a config changes, and `names` the ways in which their entries can be spelled."""
    techs = Numbered(names["techs"], by_number(rules.techs))
    items = Numbered(names["items"], by_number(rules.items))
    return {
        **_population(),
        **_food(),
        **_production(),
        **_research(),
        **_money(),
        **_empire(),
        **tree.settings(rules, names),
        **races.settings(rules),
        "building": Rows(items, lambda name: _building(rules, name, techs)),
        **dict.fromkeys(_UNSIMULATED, single((), only(0, "we simulate only the stock value, 0"))),
    }


def _population() -> Settings:
    return {
        **dict.fromkeys(("pop_max", "pop_base"), across(SIZES, "capacities.{}")),
        "pop_climate": across(CLIMATES, "climates.{}.capacity_percent"),
        "pop_bonus_tolerant": single("constants.tolerant_capacity_percent"),
        "pop_bonus_subterranean": across(SIZES, "subterranean_room.{}"),
        "pop_bonus_biospheres": single("buildings.biospheres.effects.capacity"),
        "growth_formula_factor": single("constants.growth_factor"),
        "growth_rate_bonus": Row(
            {
                "general_modifier": Cell("constants.growth_percent"),
                "microbiotics_tech": Cell("techs.microbiotics.effects.medicine_percent"),
                "antidote_tech": Cell("techs.universal_antidote.effects.medicine_percent"),
                "boom_event": Cell("constants.boom_growth_percent"),
                "plague_event": Cell("constants.plague_growth_percent"),
            }
        ),
        "housing_formula_factor": single("constants.housing_percent_per_pp"),
        "cloning_center_growth_bonus": single("buildings.cloning_center.effects.cloning"),
        "max_pop_freighted": single("constants.most_colonists_under_way"),
        "first_pop_to_production": single("switches.first_colonist_works", on),
        "housing_creates_no_farmers": single("switches.housing_bears_no_farmers", on),
    }


def _food() -> Settings:
    return {
        "food_farmer_base": across(CLIMATES, "climates.{}.food", halves),
        "food_farmer_bonus": _by_name(
            {
                name: Cell(f"buildings.{name}.effects", _food_per_farmer)
                for name in ("soil_enrichment", "weather_controller", "astro_university")
            },
            biomorphic_fungi=Cell("techs.biomorphic_fungi.effects.least_planet_food", _whole_food),
            native=Cell("races.native.farming", halves),
            android_farmer=Cell("races.android.farming", halves),
        ),
        "food_colony_bonus": _by_name(_buildings("food", ("hydroponic_farm", "subterranean_farms"))),
        "replicator_food_pp": single("constants.pp_per_replicated_food"),
        "replicator_food_bc": single("constants.bc_per_replicated_food"),
    }


def _production() -> Settings:
    factories = ("automated_factory", "robo_miners", "deep_core_mine")
    by_minerals = "buildings.robotic_factory.industry_by_minerals"
    return {
        "production_worker_base": across(MINERALS, "minerals.{}"),
        "production_worker_bonus": _by_name(
            _buildings("industry_per_worker", (*factories, "astro_university")),
            recyclotron=Cell("buildings.recyclotron.effects.industry_per_colonist"),
            android_worker=Cell("races.android.industry"),
            microlite_construction=Cell("techs.microlite_construction.effects.industry_per_worker"),
        ),
        "production_colony_bonus": Row(
            {f"robotic_factory_{each}": Cell(f"{by_minerals}.{each}") for each in MINERALS},
            _buildings("industry", factories),
            aliases=_OTHER_COLUMNS,
            starts_midway=True,
        ),
        "planet_no_pollution_prod": across(SIZES, "absorptions.{}"),
        "pollution_processor_ratio": single("buildings.pollution_processor.effects.pollution_divisor", _divisor),
        "atmospheric_renewer_ratio": single("buildings.atmospheric_renewer.effects.pollution_divisor", _divisor),
        "nano_disassemblers_coeff": single("techs.nano_disassemblers.effects.absorption_percent", _times),
        "lander_ship_cost": Row(
            {name: Cell(f"ships.{name}.cost") for name in ("colony_ship", "outpost_ship", "transport")}
        ),
        "misc_costs": Row(
            {
                "freighters": Cell("projects.freighter_fleet.cost"),
                "spy": Cell("projects.spy.cost"),
                "androids": Cell([f"projects.android_{job}.cost" for job in ("farmer", "worker", "scientist")]),
            }
        ),
        "satellite_ship_class": single("ships", _hulls_that_need_a_base),
    }


def _research() -> Settings:
    laboratories = ("research_laboratory", "planetary_supercomputer", "galactic_cybernet")
    return {
        "research_scientist_bonus": Row(
            {
                "base_scientist": Cell("constants.research_per_scientist"),
                "artifacts_planet": Cell("specials.artifacts.effects.research_per_scientist"),
            },
            {
                **_buildings("research_per_scientist", (*laboratories, "astro_university")),
                "heightened_intelligence": Cell("techs.heightened_intelligence.effects.own_research_per_scientist"),
                "android_scientist": Cell("races.android.science"),
            },
            aliases=_OTHER_COLUMNS,
        ),
        "research_colony_bonus": _by_name(_buildings("research", (*laboratories, "autolab"))),
        "fixed_research_cost": single("switches.research_by_roll", off),
        "keep_research_on_finds": single("switches.finds_lose_research", off),
    }


def _money() -> Settings:
    return {
        "trade_goods_ratio": Row(
            {
                "normal": Cell("constants.trade_goods_percent"),
                "fantastic_traders": Cell("constants.traders_trade_goods_percent"),
            }
        ),
        "bc_bonus": _by_name(
            _buildings("income_percent", ("space_port", "stock_exchange")),
            galactic_currency_exchange=Cell("techs.galactic_currency_exchange.effects.income_percent"),
        ),
        "planet_bc_bonus": _by_name(
            {}, gold_deposits=Cell("specials.gold.effects.income"), gem_deposits=Cell("specials.gems.effects.income")
        ),
        "planet_maintenance": Row(across(CLIMATES, "climates.{}.upkeep_percent", scaled(1, 100)).ordered),
        "freighters_cash_bonus": single("constants.freighter_fleet_bonus"),
    }


def _empire() -> Settings:
    return {
        "govt_bonus": _by_name(
            {
                f"{government}_{column}": Cell(f"governments.{government}.effects.{effect}", _FIVES)
                for government in GOVERNMENTS
                for column, effect in _GOVERNMENT_BONUSES.items()
            }
        ),
        "govt_assimilation_points": across(GOVERNMENTS, "governments.{}.assimilation"),
        "morale_bonus": _by_name(
            _buildings("morale", ("holo_simulator", "pleasure_dome"), _FIVES),
            psionics=Cell("techs.psionics.effects.morale", _FIVES),
            virtual_reality_network=Cell("techs.virtual_reality_network.effects.morale", _FIVES),
        ),
        "command_points": Row(
            {
                "starting": Cell("constants.command_points"),
                **_buildings("command_points", ("star_base", "battlestation", "star_fortress")),
                "warlord_planet": Cell("constants.warlord_command_points"),
            }
        ),
        "starting_condition": Row(
            {
                "starting_population": Cell("constants.starting_colonists"),
                "starting_marines": Cell(()),
                "starting_money": Cell("constants.starting_treasury"),
            }
        ),
    }


def _building(rules: Ruleset, name: str, techs: Numbered) -> Row:
    """The game's buildings include our projects with a number, such as terraforming."""
    table = "buildings" if name in rules.buildings else "projects" if name in rules.projects else "ships"
    no_upkeep = Cell((), only(0, "only a building can have upkeep"))
    return Row(
        others={
            "id": tree.same_number(rules.items[name].number),
            "tech_id": Cell(f"{table}.{name}.tech", tree.reference(techs)),
            "cost": Cell(f"{table}.{name}.cost"),
            "maintenance": Cell(f"buildings.{name}.upkeep") if table == "buildings" else no_upkeep,
        }
    )


def _buildings(effect: Effect, names: Sequence[str], read: Read = integer) -> dict[str, Cell]:
    return {name: Cell(f"buildings.{name}.effects.{effect}", read) for name in names}


def _by_name(columns: Mapping[str, Cell], **more: Cell) -> Row:
    """A row whose order is unknown."""
    return Row(others={**columns, **more}, aliases=_OTHER_COLUMNS)


def _food_per_farmer(typed: str) -> dict[str, int]:
    return dict(zip(("food_per_farmer", "half_food_per_farmer"), divmod(integer(typed), 2), strict=True))


def _whole_food(typed: str) -> int:
    if integer(typed) % 2:
        raise NotApplied("fungi cannot give half a food")
    return integer(typed) // 2


def _times(typed: str) -> int:
    """A factor, as the percentage that it adds."""
    if integer(typed) < 0:
        raise ValueError(f"{typed} is too small: the least is 0.")
    return 100 * (integer(typed) - 1)


def _divisor(typed: str) -> int:
    if integer(typed) < 1 or 100 % integer(typed):
        raise NotApplied("pollution can only be divided by a whole number")
    return 100 // integer(typed)


def _hulls_that_need_a_base(typed: str) -> dict[str, bool]:
    """From the smallest that does."""
    hull = Vocabulary(HULLS).find(typed)
    if not hull and not typed.isdecimal():
        raise ValueError(f"{shown(typed)} is no hull. Choose from {', '.join(HULLS)}.")
    smallest = HULLS.index(hull) if hull else integer(typed)
    return {f"{each}.needs_base": size >= smallest for size, each in enumerate(HULLS)}
