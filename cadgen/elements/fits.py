"""Limits and fits after ISO 286, for sizes up to 500 mm, and H and h to 1000. All in millimetres.

Holes are derived from the shafts' fundamental deviations by the standard's rules. The tables are from
memory; IT6 to IT9, IT11, f, g, k, m, n and p agree with a published table from 10 to 250 mm.
"""

from __future__ import annotations

import re
from bisect import bisect_left

from cadgen.errors import DesignError, InputError

# Each range of size ends at, and includes, one of these. The tables are in micrometres.
_UP_TO = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500)
_IT = {
    4: (3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20),
    5: (4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27),
    6: (6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40),
    7: (10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63),
    8: (14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97),
    9: (25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155),
    10: (40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250),
    11: (60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400),
    12: (100, 120, 150, 180, 210, 250, 300, 350, 400, 460, 520, 570, 630),
    13: (140, 180, 220, 270, 330, 390, 460, 540, 630, 720, 810, 890, 970),
}
_GRADES = range(5, 14)
# Large housings need only H and h: IT6 to IT11 up to each size.
_LARGE = {
    630: (44, 70, 110, 175, 280, 440),
    800: (50, 80, 125, 200, 320, 500),
    1000: (56, 90, 140, 230, 360, 560),
}
# How far a shaft's upper limit lies below the nominal size.
_BELOW = {
    "d": (20, 30, 40, 50, 65, 80, 100, 120, 145, 170, 190, 210, 230),
    "e": (14, 20, 25, 32, 40, 50, 60, 72, 85, 100, 110, 125, 135),
    "f": (6, 10, 13, 16, 20, 25, 30, 36, 43, 50, 56, 62, 68),
    "g": (2, 4, 5, 6, 7, 9, 10, 12, 14, 15, 17, 18, 20),
    "h": (0,) * len(_UP_TO),
}
# How far a shaft's lower limit lies above it.
_ABOVE = {
    "k": (0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5),
    "m": (2, 4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21, 23),
    "n": (4, 8, 10, 12, 15, 17, 20, 23, 27, 31, 34, 37, 40),
    "p": (6, 12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62, 68),
}
# Lower limits of the classes that follow no rule.
_IRREGULAR = {
    "j6": (-2, -2, -2, -3, -4, -5, -7, -9, -11, -13, -16, -18, -20),
    "J7": (-6, -6, -7, -8, -9, -11, -12, -13, -14, -16, -16, -18, -20),
}
_KNOWN = "d, e, f, g, h, js, k, m, n and p and their capitals in grades 5 to 13 (K and M to 8), j6 and J7"


def tolerance(size: float, grade: int) -> float:
    """The width of tolerance grade IT`grade`."""
    if grade not in _IT:
        raise InputError(f"There is no tolerance grade IT{grade}. Choose from IT{min(_IT)} to IT{max(_IT)}")
    if _UP_TO[-1] < size <= max(_LARGE) and 6 <= grade <= 11:
        return next(row for up_to, row in _LARGE.items() if size <= up_to)[grade - 6] / 1000
    return _IT[grade][_range(size)] / 1000


def deviations(size: float, fit: str) -> tuple[float, float]:
    """Upper and lower deviation of a hole, such as "H7", or a shaft, such as "k6".

    >>> deviations(40, "k6")
    (0.018, 0.002)
    """
    parsed = re.fullmatch(r"([a-z]+|[A-Z]+)([1-9][0-9]?)", fit)
    if _UP_TO[-1] < size <= max(_LARGE) and re.fullmatch(r"[Hh]([6-9]|1[01])", fit):
        width = tolerance(size, int(fit[1:]))
        return (width, 0.0) if fit[0] == "H" else (0.0, -width)
    index = _range(size)
    if parsed and (grade := int(parsed[2])) in _GRADES:
        lower = _lower(parsed[1], grade, index)
        if lower is not None:
            return (lower + _IT[grade][index]) / 1000, lower / 1000
    raise InputError(f"There is no tolerance class {fit!r}. Choose from {_KNOWN}")


def limits(size: float, fit: str) -> tuple[float, float]:
    """Least and most size."""
    upper, lower = deviations(size, fit)
    return round(size + lower, 6), round(size + upper, 6)


def clearance(size: float, hole: str, shaft: str) -> tuple[float, float]:
    """Least and most clearance on the diameter; negative is interference.

    >>> clearance(40, "H7", "k6")
    (-0.018, 0.023)
    """
    if not (hole.isupper() and shaft.islower()):
        raise InputError(f"A fit is a hole in capitals, then a shaft, such as H7/k6; not {hole}/{shaft}")
    (hole_upper, hole_lower), (shaft_upper, shaft_lower) = deviations(size, hole), deviations(size, shaft)
    return round(hole_lower - shaft_upper, 6), round(hole_upper - shaft_lower, 6)


def _range(size: float) -> int:
    if not 0 < size <= _UP_TO[-1]:
        raise DesignError(f"Fits are listed for sizes above 0 and up to {_UP_TO[-1]} mm, not {size:g} mm")
    return bisect_left(_UP_TO, size)


def _lower(letter: str, grade: int, index: int) -> float | None:
    width, small = _IT[grade][index], letter.lower()
    if f"{letter}{grade}" in _IRREGULAR:
        return _IRREGULAR[f"{letter}{grade}"][index]
    if small == "js":
        return -width / 2
    if small in _BELOW:
        return _BELOW[small][index] if letter.isupper() else -_BELOW[small][index] - width
    if letter in _ABOVE:
        return 0 if letter == "k" and grade > 7 else _ABOVE[letter][index]
    if letter in ("N", "P") or (letter in ("K", "M") and grade <= 8):
        return _tight_hole_upper(letter, grade, index) - width
    return None


def _tight_hole_upper(letter: str, grade: int, index: int) -> int:
    mirrored = -_ABOVE[letter.lower()][index]
    if index == 0:
        return mirrored
    if (letter, grade, _UP_TO[index]) == ("M", 6, 315):
        return -9  # The standard's one exception.
    if grade <= (7 if letter == "P" else 8):
        # The hole is shifted, so that it fits an h shaft one grade finer as H fits the shaft of this letter.
        return mirrored + _IT[grade][index] - _IT[grade - 1][index]
    return 0 if letter == "N" else mirrored
