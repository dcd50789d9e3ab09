"""The one exception that users are meant to see."""


class EmpireError(Exception):
    """Something was wrong with an input or a save. The message says where, what, and what to do."""
