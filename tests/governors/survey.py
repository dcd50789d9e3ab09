"""The figures in docs/governors.md: `python -m tests.governors.survey`. It takes a few minutes."""

from statistics import mean, median

from tests.governors.empires import MISHAPS, STOCK_RACES, campaign, lone_home_world, small_galaxy
from tests.support import big_scenario


def mishaps(runs):
    return {kind: sum(events[kind] for _, events in runs) for kind in ("colonist_born", *MISHAPS)}


def standing(runs):
    colonies = [len(record.state.colonies) for record, _ in runs]
    research, industry = (mean(getattr(r.banked, key) for r, _ in runs) for key in ("research", "industry"))
    return f"{mean(colonies):.1f} colonies (at least {min(colonies)}), {research:.0f} RP, {industry:.0f} PP"


def galaxies(start, seeds):
    runs = {
        race: [campaign(small_galaxy(race, 1000 + 13 * k + n, start), 100, "game") for k in range(seeds)]
        for n, race in enumerate(STOCK_RACES)
    }
    for race, each in runs.items():
        print(f"  {race}: {standing(each)}")
    everyone = [run for each in runs.values() for run in each]
    print(f"small galaxies, {start} start, turn 100: {standing(everyone)};", mishaps(everyone))


def main():
    galaxies("average", 20)
    galaxies("pre_warp", 3)
    for rules in ("published", "game"):
        runs = [campaign(big_scenario(60, seed), 400, rules) for seed in range(5)]
        filled = [record.colonists / sum(each.capacity for each in record.banked.sheets.values()) for record, _ in runs]
        print(f"{rules}, 60 colonies: at least {min(filled):.1%} full;", mishaps(runs))

        starts = [lone_home_world(race, seed) for seed, race in enumerate(STOCK_RACES)]
        runs = [campaign(start, 1000, rules, until=lambda state: len(state.colonies) == 21) for start in starts]
        turns = [record.state.turn for record, _ in runs]
        print(f"{rules}, lone home world: settled by {min(turns)}, {median(turns)}, {max(turns)};", mishaps(runs))


if __name__ == "__main__":
    main()
