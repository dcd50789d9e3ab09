"""The one exception that users are meant to see, and the one warning."""

import sys
from importlib.util import find_spec
from pathlib import Path


class EmpireError(Exception):
    """Something was wrong with an input or a save. The message says where, what, and what to do."""


class WrongType(EmpireError, TypeError):
    """A call was given the wrong type of value."""


class EmpireWarning(UserWarning):
    """A call went through, but there is something that its user should know."""


EXTRAS = {"cluster": ("distributed",), "optimize": ("numba", "numpy"), "web": ("fastapi", "uvicorn")}
"""The libraries that each extra adds."""


def require_extra(extra: str, purpose: str) -> None:
    """Raise unless an extra is installed: `require_extra("web", "The app")`."""
    if missing := [library for library in EXTRAS[extra] if find_spec(library) is None]:
        raise EmpireError(
            f'{purpose} needs the extra "{extra}", which is not installed. Add it with:\n  {_installer(missing)}'
        )


def _installer(libraries: list[str]) -> str:
    """The command that adds libraries to this very installation. We are on no index, so it cannot name the extra."""
    names = " ".join(libraries)
    if Path(sys.prefix, "pipx_metadata.json").exists():
        return f"pipx inject {Path(sys.prefix).name} {names}"
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    # uv makes environments with no pip in them.
    return f"{python} -m pip install {names}" if find_spec("pip") else f"uv pip install --python {python} {names}"
