"""A ruleset's switches and single numbers. As in its tables, a new one needs a default that changes nothing."""

from dataclasses import dataclass
from typing import Annotated

from annotated_types import Interval, Len

from empire.model import limits
from empire.model.tables import Amount, Bonus, Count, Positive, Table


@dataclass(frozen=True, kw_only=True)
class Switches(Table):
    # Where the real game differs from the published text.
    bank_before_growth: bool
    housing_divides_by_all: bool
    cloning_is_shared: bool
    cybernetic_shortage_per_half: bool
    robotic_factory_pollutes: bool
    pollution_in_steps: bool
    natives_and_androids_pay: bool
    morale_helps_all_androids: bool
    least_base_output: bool
    buying_rounds_breakpoints: bool
    replicated_food_costs_money: bool
    research_by_roll: bool
    limit_colonists_under_way: bool

    # What the game allows. Every bundled ruleset has these on, and saves of format 1 have them off.
    settlers_land_at_once: bool = False
    blockade_stops_buying: bool = False
    blockade_stops_settling: bool = False
    one_sale_a_turn: bool = False
    ships_need_fuel_and_drive: bool = False
    idle_bases_are_scrapped: bool = False
    uncreative_draws_again: bool = False
    postings_are_pinned: bool = False

    # Where the game's patches differ.
    first_colonist_works: bool = False
    housing_bears_no_farmers: bool = False
    finds_lose_research: bool = False
    idle_research_is_banked: bool = False


@dataclass(frozen=True, kw_only=True)
class Constants(Table):
    research_per_scientist: Count
    conquered_penalty: Count
    blockade_penalty: Count
    mixed_races_morale: Bonus
    tolerant_capacity_percent: Count
    subterranean_capacity: Count
    housing_percent_per_pp: Count
    shortage_per_half: Count
    pp_per_replicated_food: Positive
    most_stored_pp: Amount
    freighters_per_fleet: Positive
    freighters_per_colonist: Count
    most_colonists_under_way: Count
    longest_trip: Positive
    least_speed: Positive
    trans_dimensional_speed: Count
    natives_on_a_planet: Count
    assimilation_cost: Positive
    command_points: Count
    warlord_command_points: Count
    bc_per_command_point: Count
    leader_journey: Count
    leader_levels: Annotated[tuple[Amount, ...], Len(5, 5)]
    warlord_leader_level: Amount
    spy_upkeep: Count
    theft_percent_per_spy: Count
    most_theft_percent: Count
    growth_factor: Amount = 2000
    growth_percent: Bonus = 0
    boom_growth_percent: Bonus = 100
    plague_growth_percent: Bonus = -200
    trade_goods_percent: Count = 50
    traders_trade_goods_percent: Count = 100
    traders_treaty_percent: Count = 50
    bc_per_replicated_food: Count = 1
    freighter_fleet_bonus: Count = 0
    extended_range_percent: Count = 150
    most_colony_leaders: Count = 4
    debris_bc: Count = 50
    pirate_cache_bc: Count = 100
    splinter_colonists: Positive = 3
    event_share_percent: Annotated[int, Interval(ge=0, le=100)] = 25
    starting_colonists: Annotated[int, Interval(ge=1, le=limits.COLONISTS)] = 8
    starting_treasury: Amount = 50
    pick_budget: Count = 10
    pick_refund: Count = 10
