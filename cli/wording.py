"""The library's identifiers and numbers, as they read in a sentence."""


def words(name: str) -> str:
    return name.replace("_", " ")


def title(name: str) -> str:
    return words(name[:1].upper() + name[1:])


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
