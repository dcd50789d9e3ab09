"""What an import tells the player: how far it agrees with the game, and where the campaign will part from it."""

from collections.abc import Iterator, Sequence

from empire.model.names import counted, words
from empire.model.state import State
from empire.original.saves.document import Draft
from empire.original.saves.figures import Comparison, differing

_MOST_NAMED = 3


def notes(draft: Draft, state: State, comparisons: Sequence[Comparison], *, picks_are_levels: bool) -> Iterator[str]:
    yield _verdict(state, differing(comparisons))
    if picks_are_levels:
        yield "The races' picks were read as levels from 0 to 3, since only then do the figures match."
    if totals := [words(row["figure"]) for row in comparisons if row["colony"] is None and not row["matches"]]:
        amounts = {"BC": state.other_income, "RP": state.other_research}
        fixed = " and ".join(f"{amount:+,} {unit}" for unit, amount in amounts.items() if amount)
        remedy = f" A fixed {fixed} a turn makes up for it." if fixed else ""
        yield f"The empire's totals differ from the game's in {_some(totals)}.{remedy}"
    if draft.chart.hidden:
        yield f"Hidden: {counted(draft.chart.hidden, 'unexplored system')}. --reveal shows what is there."
    if blockaded := [state.galaxy.systems[system].name for system in state.blockades]:
        yield f"Blockaded until you give the order blockade_ended: {', '.join(blockaded)}."
    if contested := draft.chart.contested():
        yield f"A rival's settlers wait beside yours at {', '.join(contested)}. The game lets nobody settle meanwhile."
    yield f"Left out: {'; '.join(['ground troops, and whatever other empires do next', *draft.left_out])}."


def _verdict(state: State, colonies: Sequence[str]) -> str:
    rules, whole = f'under the rules "{state.rules.name}"', counted(len(state.colonies), "colony", "colonies")
    unseen = "This check cannot see a mod that changes only costs."
    if not colonies:
        return f"The game's figures for {whole} match ours, {rules}. {unseen}"
    return (
        f"The game's figures for {len(colonies)} of {whole} differ from ours, {rules}: {_some(colonies)}. "
        "`empire audit` shows how. If you play a mod, add --rules EXTRACT.CFG, a file that patch 1.50 writes. "
        f"{unseen}"
    )


def _some(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names) if more <= 1 else f"{', '.join(names[:_MOST_NAMED])} and {more} more"
