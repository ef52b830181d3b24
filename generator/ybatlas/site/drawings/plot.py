"""A small plot of curves or of dots, in the coordinates of its picture."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor, log10

Point = tuple[float, float]
_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 408, 10, 222


@dataclass(frozen=True)
class Plot:
    """What drawings/plot.svg shows."""

    description: str
    axes: tuple[str, str]
    series: list[list[Point]]
    is_joined: bool
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    frame: tuple[int, int, int, int] = (_LEFT, _TOP, _RIGHT, _BOTTOM)


def _ticks(values: Sequence[float]) -> list[float]:
    """A few round numbers that enclose the values."""
    low, high = round(min(values), 9), round(max(values), 9)
    if high - low < 1e-6:
        low, high = low - 1, high + 1
    unit = 10.0 ** floor(log10((high - low) / 5))
    step = next(unit * k for k in (1, 2, 5, 10) if (high - low) / (unit * k) <= 6)
    return [k * step for k in range(floor(low / step), ceil(high / step) + 1)]


def plot(
    description: str, axes: tuple[str, str], series: Sequence[Sequence[Point]], is_joined: bool
) -> Plot:
    """Of one or more series of points."""
    xs, ys = (_ticks(values) for values in zip(*[point for points in series for point in points]))

    def across(x: float) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * (x - xs[0]) / (xs[-1] - xs[0]), 1)

    def down(y: float) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * (y - ys[0]) / (ys[-1] - ys[0]), 1)

    return Plot(
        description,
        axes,
        [[(across(x), down(y)) for x, y in points] for points in series],
        is_joined,
        [(across(x), f"{x:g}".replace("-", "−")) for x in xs],
        [(down(y), f"{y:g}".replace("-", "−")) for y in ys],
    )
