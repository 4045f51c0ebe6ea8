"""Turns of phrase that the window's messages share. Needs no Qt."""


def counted(number: int, noun: str) -> str:
    """A number with a noun whose plural is regular.

    >>> counted(1, "pair"), counted(1200, "link")
    ('1 pair', '1,200 links')
    """
    return f"{number:,} {noun}{'s' * (number != 1)}"


def capitalised(message: str) -> str:
    """The library's messages start in lower case. `str.capitalize` would lower the rest."""
    return message[:1].upper() + message[1:]
