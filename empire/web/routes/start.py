"""The start page: the campaigns, and three ways to make one."""

import tomllib
from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response

import empire
from empire import Campaign, EmpireError
from empire.web.desk import Key, TheDesk, reply
from empire.web.inputs import RULESETS, Race, Rules

router = APIRouter()


@router.get("/start")
def start(desk: TheDesk) -> Response:
    return reply(
        {
            "folder": str(desk.shelf.folder),
            "first": desk.shelf.first,
            "campaigns": desk.shelf.listing(),
            "scenarios": empire.bundled_scenarios(),
            "rulesets": RULESETS,
            "version": empire.VERSION,
        }
    )


async def _content(request: Request) -> bytes:
    return await request.body()


@router.post("/import")
def import_(
    desk: TheDesk,
    content: Annotated[bytes, Depends(_content)],
    name: str,
    player: int | None = None,
    rules: Rules | None = None,
    reveal: bool = False,
) -> Response:
    """The body is the game's save."""
    return reply(desk.shelf.take_in(content, name, player=player, rules=rules, reveal=reveal))


@router.get("/picks")
def picks(race: Race = "", rules: Rules = "game") -> Response:
    return reply(empire.race_picks(race, rules=rules))


@router.post("/generate")
def generate(
    desk: TheDesk,
    race: Key[Race],
    seed: Key[int] = 0,
    size: Key[str] = "medium",
    age: Key[str] = "average",
    start: Key[str] = "average",
    rules: Key[Rules] = "game",
    governor: Key[str] = "none",
    name: Key[str] = "",
) -> Response:
    scenario = tomllib.loads(empire.generate(seed=seed, race=race, size=size, age=age, start=start, rules=rules))
    scenario["empire"]["governor"] = governor
    path = desk.shelf.place(name, f"{'custom' if ',' in race else race}-{size}-{seed}")
    return reply({"file": Campaign.new(path, scenario).path.name})


@router.post("/new")
def new(desk: TheDesk, scenario: Key[str]) -> Response:
    if scenario not in [each["name"] for each in empire.bundled_scenarios()]:
        raise EmpireError(f"There is no bundled scenario {scenario!r}. Start from a file with `empire new`.")
    return reply({"file": Campaign.new(desk.shelf.place("", scenario), empire.scenario_text(scenario)).path.name})
