"""An exact, unofficial simulator of a Master of Orion II empire's economy."""

from typing import TYPE_CHECKING

from empire.model.errors import EmpireError

if TYPE_CHECKING:
    from empire.campaign import Campaign

__all__ = ["Campaign", "EmpireError"]


def __getattr__(name: str) -> object:
    # Loaded on first use, so that `empire --help` does not wait for SQLAlchemy.
    if name == "Campaign":
        from empire.campaign import Campaign

        return Campaign
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
