"""The lowest point of a function of whole numbers, each from a rising range."""

import math
from collections.abc import Callable, Sequence
from itertools import combinations, product

import numpy as np
import scipy

Point = tuple[int, ...]
_STARTS = 4


def lowest_whole(f: Callable[[Point], float], ranges: Sequence[range], most: int) -> Point:
    """Try every point if there are at most `most`. Or else try so many, and walk from the best."""
    if math.prod(map(len, ranges)) <= most:
        return min(product(*ranges), key=f)
    sizes = np.array([len(values) for values in ranges])

    def point(places: Sequence[int]) -> Point:
        return tuple(values[i] for values, i in zip(ranges, places, strict=True))

    def walk(places: Point) -> Point:
        """Move along one axis or two, in steps that halve when no move goes down."""
        step = max(sizes) // 2
        while step:
            near = [tuple(x) for x in (places + step * moves).clip(0, sizes - 1).tolist()]
            best = min([places, *near], key=lambda x: f(point(x)))
            places, step = best, step // 2 if best == places else step
        return point(places)

    axes = np.vstack([np.eye(sizes.size, dtype=int), -np.eye(sizes.size, dtype=int)])
    moves = np.vstack([axes, *map(sum, combinations(axes, 2))])
    # Half are spread evenly, and half by ratio, because a count is most often small.
    shares = scipy.stats.qmc.Halton(sizes.size, scramble=False).random(most // 2)
    spread = np.vstack([sizes * shares, (sizes + 1) ** shares - 1]).astype(int).tolist()
    starts = sorted(dict.fromkeys(map(tuple, spread)), key=lambda x: f(point(x)))[:_STARTS]
    return min(map(walk, starts), key=f)
