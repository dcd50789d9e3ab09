"""The figures in docs/governors.md: `python -m tests.governors.survey`. It takes a minute or two."""

from statistics import median

from tests.governors.empires import STOCK_RACES, campaign, lone_home_world
from tests.support import big_scenario

MISHAPS = ("forced_sale", "colonist_starved", "colonist_lost", "order_refused")


def mishaps(runs):
    return {kind: sum(events[kind] for _, events in runs) for kind in ("colonist_born", *MISHAPS)}


def main():
    for rules in ("published", "game"):
        runs = [campaign(big_scenario(60, seed), 400, rules) for seed in range(25)]
        filled = [record.colonists / sum(each.capacity for each in record.banked.sheets.values()) for record, _ in runs]
        print(f"{rules}, 60 colonies: at least {min(filled):.1%} full;", mishaps(runs))

        starts = [lone_home_world(race, 5 * n + seed) for n, race in enumerate(STOCK_RACES) for seed in range(5)]
        runs = [campaign(start, 1000, rules, until=lambda state: len(state.colonies) == 21) for start in starts]
        turns = [record.state.turn for record, _ in runs]
        print(f"{rules}, lone home world: settled by {min(turns)}, {median(turns)}, {max(turns)};", mishaps(runs))


if __name__ == "__main__":
    main()
