"""The Omori-Utsu law, n(t) = B + K / (t + c)^p, by maximum likelihood (Ogata, 1983).

Times are days after the mainshock. Intervals come from the profile likelihood, since the errors of
K, c and p are skewed and bound up with each other.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import FloatArray
from ..errors import InputError

PARAMETERS = ("K", "c", "p", "background")
FEWEST_AFTERSHOCKS = 10
P_RANGE = 0.05, 5.0
LARGEST_C_DAYS = 100.0
LEAST_OFFSET_DAYS = 1e-6  # of t + c, where the fit starts at the mainshock itself

_DROP_95 = 1.9207  # half the 95 % point of χ² with one degree of freedom


@dataclass(frozen=True, eq=False)
class OmoriFit:
    """``background`` is in events a day. ``at_bound`` names the parameters on a limit."""

    times: FloatArray
    start_days: float
    end_days: float
    K: float
    c: float
    p: float
    background: float
    log_likelihood: float
    has_background: bool
    at_bound: tuple[str, ...]

    @property
    def n(self) -> int:
        return len(self.times)

    def rate(self, time: ArrayLike) -> FloatArray:
        return np.asarray(self.background + self.K / (np.asarray(time) + self.c) ** self.p)

    def expected(self, time: ArrayLike) -> FloatArray:
        """The number of events from the start to each time, which is Ogata's transformed time."""
        time = np.asarray(time, dtype=float)
        decay = _integral(np.log(self.start_days + self.c), np.log(time + self.c), self.p)
        return np.asarray(self.background * (time - self.start_days) + self.K * decay)

    def misfit_probability(self) -> float:
        """The Kolmogorov-Smirnov p of the transformed times, which a true law makes uniform."""
        from scipy.stats import kstest

        return float(
            kstest(self.expected(self.times) / self.expected(self.end_days), "uniform").pvalue
        )

    def interval(self, name: str) -> tuple[float, float]:
        """The 95 % interval of one of `PARAMETERS`. It ends at a limit that the data allow."""
        likelihood = _Likelihood(self.times, self.start_days, self.end_days, self.has_background)
        best, axis = likelihood.packed(self), PARAMETERS.index(name)
        low, high = (
            likelihood.unpacked(likelihood.edge(best, axis, side))[axis] for side in (0, 1)
        )
        return low, high


def omori_fit(
    times_days: ArrayLike, start_days: float, end_days: float, background: bool = False
) -> OmoriFit:
    """Fit the events from ``start_days`` to ``end_days``. Those up to time 0 are left out."""
    if not 0 <= start_days < end_days < 1e6:
        raise InputError("The fit must start at 0 days or later, and end after its start.")
    times = np.sort(np.asarray(times_days, dtype=float))
    times = times[(times > 0) & (times >= start_days) & (times <= end_days)]
    if len(times) < FEWEST_AFTERSHOCKS:
        raise InputError(
            "Too few aftershocks for a fit: {count}. It takes {fewest} or more.",
            count=len(times),
            fewest=FEWEST_AFTERSHOCKS,
        )
    likelihood = _Likelihood(times, start_days, end_days, background)
    best = min(map(likelihood.climb, likelihood.starts()), key=lambda x: likelihood.cost(x)[0])
    on_limit = np.isclose(best[:, None], likelihood.bounds, rtol=0, atol=1e-6).any(axis=1)
    fitted = PARAMETERS if background else PARAMETERS[:3]
    return OmoriFit(
        times,
        start_days,
        end_days,
        *likelihood.unpacked(best),
        log_likelihood=-likelihood.cost(best)[0] * len(times),
        has_background=background,
        at_bound=tuple(name for name, there in zip(fitted, on_limit, strict=False) if there),
    )


class _Likelihood:
    """Its variables are ln K, ln(start + c), p, and the background's share of the events."""

    def __init__(self, times: FloatArray, start: float, end: float, background: bool) -> None:
        self.start, self.since, self.span, self.n = start, times - start, end - start, len(times)
        offsets = np.log([max(start, LEAST_OFFSET_DAYS), start + LARGEST_C_DAYS])
        self.bounds = np.array([(-25, 45), offsets, P_RANGE, (0, 2 if background else 0)])

    def packed(self, fit: OmoriFit) -> FloatArray:
        share = fit.background * self.span / self.n
        return np.array([np.log(fit.K), np.log(self.start + fit.c), fit.p, share])

    def unpacked(self, x: FloatArray) -> tuple[float, float, float, float]:
        c = 0.0 if self.start and x[1] <= np.log(self.start) + 1e-9 else np.exp(x[1]) - self.start
        return float(np.exp(x[0])), float(c), float(x[2]), float(x[3] * self.n / self.span)

    def cost(self, x: FloatArray) -> tuple[float, FloatArray]:
        """−ln L / n and its gradient, where ln L = Σ ln n(tᵢ) − ∫ n(t) dt."""
        k, offset, p, share = np.exp(x[0]), np.exp(x[1]), x[2], x[3]
        shifted, first, last = self.since + offset, x[1], np.log(self.span + offset)
        log_time = np.log(shifted)
        decay = k * np.exp(-p * log_time)
        rate = decay + share * self.n / self.span
        part, total = decay / rate, k * _integral(first, last, p)
        total_by_p = (
            k * (_integral(first, last, p + 1e-5) - _integral(first, last, p - 1e-5)) / 2e-5
        )
        gradient = (
            total - part.sum(),
            offset * (k * (np.exp(-p * last) - np.exp(-p * first)) + p * (part / shifted).sum()),
            total_by_p + (part * log_time).sum(),
            self.n * (1 - (1 / rate).sum() / self.span) if self.bounds[3, 1] else 0.0,
        )
        return float(total + share * self.n - np.log(rate).sum()) / self.n, np.array(
            gradient
        ) / self.n

    def starts(self) -> list[FloatArray]:
        """The best of a coarse grid, for each of two shares of background if that is fitted."""

        def point(first: float, p: float, share: float) -> FloatArray:
            decay = _integral(first, np.log(self.span + np.exp(first)), p)
            return np.array([np.log(self.n * (1 - share) / decay), first, p, share])

        grid = [
            (u, p)
            for u in np.linspace(self.bounds[1, 0], self.bounds[1, 1], 7)[:-1]
            for p in (0.6, 1.1, 1.8)
        ]
        return [
            min((point(u, p, share) for u, p in grid), key=lambda x: self.cost(x)[0])
            for share in ((0.0, 0.5) if self.bounds[3, 1] else (0.0,))
        ]

    def climb(self, x: FloatArray, held: int | None = None) -> FloatArray:
        """The likeliest point from ``x``, with one variable perhaps held where it is."""
        from scipy.optimize import minimize

        bounds = self.bounds.copy()
        if held is not None:
            bounds[held] = x[held]
        tight = {"ftol": 1e-14, "gtol": 1e-8} if held is None else {"ftol": 1e-11}
        return np.asarray(
            minimize(self.cost, x, jac=True, method="L-BFGS-B", bounds=bounds, options=tight).x
        )

    def edge(self, best: FloatArray, axis: int, side: int) -> FloatArray:
        """Where the profile likelihood has fallen to the 95 % level, below or above the best."""
        least, limit = self.cost(best)[0], self.bounds[axis, side]
        inside, outside = (best, 0.0), None
        reach = (2 * side - 1) * 2 / np.sqrt(self.n)
        for _ in range(40):
            x = inside[0].copy()
            if outside is None:
                x[axis] = np.clip(best[axis] + reach, *self.bounds[axis])
            else:  # the root of the drop is close to linear in the variable
                share = np.clip((1 - inside[1]) / (outside[1] - inside[1]), 0.1, 0.9)
                x += share * (outside[0] - x)
            x = self.climb(x, held=axis)
            root = np.sqrt(max(self.cost(x)[0] - least, 0) * self.n / _DROP_95)
            if abs(root - 1) < 2e-3 or (root < 1 and x[axis] == limit):
                break
            if root < 1:
                inside, reach = (x, root), reach * min(1.05 / max(root, 1e-9), 4)
            else:
                outside = x, root
        return x


def _integral(first: Any, last: Any, p: float) -> Any:
    """∫ x⁻ᵖ dx between two values of ln x, in a form that holds at p = 1."""
    from scipy.special import exprel

    return np.exp((1 - p) * first) * (last - first) * exprel((1 - p) * (last - first))
