from .campaign import Campaign as Campaign
from .files.imported import ImportSummary as ImportSummary
from .files.races import PickCount as PickCount, race_picks as race_picks
from .model.errors import EmpireError as EmpireError, EmpireWarning as EmpireWarning
from .model.names import counted as counted, title as title, words as words
from .model.version import VERSION as VERSION
from .original.saves.figures import Comparison as Comparison
from .play.importing import import_game as import_game
from .play.replay import Verdict as Verdict
from .play.running import check_run as check_run
from .reports.audit import GamePlayer as GamePlayer, audit as audit, game_players as game_players
from .reports.catalog import (
    About as About,
    BundledScenario as BundledScenario,
    about as about,
    bundled_scenarios as bundled_scenarios,
    generate as generate,
    query as query,
    require_extra as require_extra,
    save_path as save_path,
    scenario_text as scenario_text,
)
from .reports.choices import Choices as Choices
from .reports.diff import Diff as Diff, Origin as Origin, Pair as Pair
from .reports.explain import Explanation as Explanation, Figure as Figure
from .reports.history import Event as Event, Outcome as Outcome, PlayedTurn as PlayedTurn
from .reports.orders import PendingOrder as PendingOrder
from .reports.page.page import Report as Report
from .reports.parting import Cause as Cause
from .reports.ruleset import ruleset as ruleset
from .reports.ruleset_race import race_file as race_file
from .reports.screen_types import (
    ColonyScreen as ColonyScreen,
    FreePlanet as FreePlanet,
    Governor as Governor,
    Order as Order,
    Screens as Screens,
    StarSystem as StarSystem,
)
from .reports.text import csv_lines as csv_lines, json_text as json_text, printable as printable
from .search.advice.calls import advise as advise, what_if as what_if
from .search.advice.options import SearchOptions as SearchOptions
from .search.advice.results import (
    Advice as Advice,
    Course as Course,
    Move as Move,
    Optimized as Optimized,
    PlanStep as PlanStep,
    SearchProgress as SearchProgress,
    Spread as Spread,
    WhatIf as WhatIf,
)
from .search.sweep.ranking import Variant as Variant
from .search.sweep.running import sweep as sweep
