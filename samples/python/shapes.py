"""Reads shapes such as "circle 2" and adds up their areas."""

import math
import re


def area(shape, /, *, scale=1):
    match shape:
        case ("circle", radius):
            return math.pi * radius ** 2 * scale
        case ("box", width, *rest) if len(rest) < 2:
            return width * (rest or [width])[0] * scale
        case _:
            raise ValueError(f"no such shape: {shape!r}")


def shapes(lines):
    for line in lines:
        # Here `match` is a name.
        match = re.fullmatch(r"(\w+)((?: \d+)+)", line)
        if match is not None:
            kind, sizes = match.groups()
            yield (kind,
                   *(int(size) for size in sizes.split()))


print(round(sum(map(area, shapes(["circle 2", "box 3 4"])))))
