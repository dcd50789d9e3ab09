"""Dice without a generator, so that a resumed or forked campaign rolls just what its parent did."""

from hashlib import blake2b


def roll(sides: int, seed: int, turn: int, purpose: str, subject: str = "") -> int:
    """A number from 0 to `sides` − 1 that depends on the arguments alone."""
    digest = blake2b(f"{seed}/{turn}/{purpose}/{subject}".encode(), digest_size=8).digest()
    return int.from_bytes(digest, "big") % sides
