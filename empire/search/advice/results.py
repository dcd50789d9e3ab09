"""What the calls return, in the goal's `unit`. For a technology a figure is a turn, and a gain is turns saved."""

from typing import Any, Literal, TypedDict


class SearchProgress(TypedDict):
    share: float
    """From 0 to 1."""
    stage: Literal["compiling", "searching", "checking"]
    best: int | None
    """The best plan's figure so far, with typical luck."""
    text: str


class Spread(TypedDict):
    """Over seeds that the search never saw."""

    mean: float
    low: int
    high: int


class Waste(TypedDict):
    colony: str | None
    text: str


class Move(TypedDict):
    number: int
    """From 1. Orders that go together, such as an item and the workers to build it, share a number and a gain."""
    colony: str | None
    text: str
    why: str
    gain: float
    """What the plan loses without it."""
    order: dict[str, Any]
    """With the keys of an orders file."""


class _Answer(TypedDict):
    goal: str
    unit: str
    turn: int
    stardate: str
    """What the game shows now."""
    turns: int
    verdict: str
    notes: list[str]
    interrupted: bool


class Advice(_Answer):
    """`turn` is the one about to be played."""

    waste: list[Waste]
    moves: list[Move]
    """A colony's are together, and the most valuable colony is first. They can be given in this order."""
    next: list[str]
    ask_again: str
    figure: Spread | None
    gain: Spread | None
    """Over the save's own course. Both are None if a technology is not always reached."""


class CourseTurn(TypedDict):
    turn: int
    stardate: str
    figure: float
    """The mean over the seeds. For a technology, the turn in which it would come at that turn's rate."""


class Course(TypedDict):
    name: str
    orders: list[dict[str, Any]]
    refused: list[str]
    next: list[str]
    """How the planner goes on from the choice. It is empty if governors play."""
    figure: Spread | None
    gain: Spread | None
    by_turn: list[CourseTurn]


class WhatIf(_Answer):
    """`turn` is the one about to be played."""

    courses: list[Course]
    """The save's own is first."""
    best: str | None
    """None if it is too close to call."""
    ahead_from: int | None


class PlanStep(TypedDict):
    turn: int
    """Take it before pressing Turn for this turn."""
    colony: str | None
    step: str


class Optimized(_Answer):
    """`turn` is the plan's last. `best`, `own_course`, `gain` and `governors` are with the save's own dice."""

    trials: int
    best: int | None
    own_course: int | None
    gain: int | None
    governors: dict[str, int | None]
    expected_gain: Spread | None
    steps: list[PlanStep]
    stardates: dict[str, str]
    """By each step's turn, what the game shows when it is to be taken."""
