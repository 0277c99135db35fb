"""A whole replay, with NumPy arrays in and out."""
from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ._errors import ArgumentError
from ._values import GPS_EPOCH, SECOND_NS, Replay, State

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    from ._predictor import Predictor


def replay(
    predictor: Predictor, time_ns: ArrayLike, offset_ns: ArrayLike, horizons_s: ArrayLike, sigma_ns: ArrayLike | None,
    position_m: ArrayLike | None, temperature_c: ArrayLike | None, arrival_ns: ArrayLike | None,
) -> Replay:
    # Everything is checked first, so that a refusal leaves the predictor as it was.
    times = instants("time_ns", time_ns)
    origins = times if arrival_ns is None else instants("arrival_ns", arrival_ns)
    count = len(times)
    if len(origins) != count:
        raise ArgumentError(f"arrival_ns has {len(origins)} values for {count} times")
    offsets = column("offset_ns", offset_ns, (count,))
    sigmas = column("sigma_ns", sigma_ns, (count,))
    positions = column("position_m", position_m, (count, 3))
    temperatures = column("temperature_c", temperature_c, (count,))
    horizons = seconds(horizons_s)

    shape = (count, len(horizons))
    result = Replay(
        origin_ns=origins,
        findings=np.zeros(count, np.uint32),
        target_ns=origins[:, None] + np.rint(horizons * SECOND_NS).astype(np.int64),
        offset_ns=np.full(shape, np.nan),
        sigma_ns=np.full(shape, np.nan),
        rate_ns_per_s=np.full(shape, np.nan),
        rate_sigma_ns_per_s=np.full(shape, np.nan),
        state=np.full(shape, State.INVALID, np.uint32))
    for row in range(count):
        report = predictor.add_sample(
            times[row], offsets[row], sigma_ns=sigmas[row], position_m=positions[row].tolist(),
            temperature_c=temperatures[row], arrival_ns=None if arrival_ns is None else origins[row])
        result.findings[row] = report.findings
        forecast_row(predictor, horizons.tolist(), result, row)
    return result


def forecast_row(predictor: Predictor, horizons_s: list[float], result: Replay, row: int) -> None:
    for place, horizon_s in enumerate(horizons_s):
        try:
            forecast = predictor.predict(result.origin_ns[row], horizon_s)
        except ArgumentError:
            # A sample that is out of order is no origin, and its row stays invalid.
            return
        result.offset_ns[row, place] = forecast.offset_ns
        result.sigma_ns[row, place] = forecast.sigma_ns
        result.rate_ns_per_s[row, place] = forecast.rate_ns_per_s
        result.rate_sigma_ns_per_s[row, place] = forecast.rate_sigma_ns_per_s
        result.state[row, place] = forecast.state


def instants(name: str, given: ArrayLike) -> NDArray[np.int64]:
    times = np.asarray(given)
    if times.dtype.kind == "M":
        times = (times.astype("datetime64[ns]") - np.datetime64(GPS_EPOCH, "ns")).astype(np.int64)
    if times.ndim != 1 or (times.size > 0 and times.dtype.kind not in "iu"):
        raise ArgumentError(f"{name} needs one row of integers or datetime64: a float can't hold a time to 1 ns")
    return times.astype(np.int64)


def seconds(given: ArrayLike) -> NDArray[np.float64]:
    longest = 1e9
    spans = np.atleast_1d(given)
    horizons = spans / np.timedelta64(1, "s") if spans.dtype.kind == "m" else spans.astype(np.float64)
    if horizons.ndim != 1 or not np.all((horizons >= 0) & (horizons <= longest)):
        raise ArgumentError(f"horizons_s needs one row of seconds, from 0 to {longest:.0e}")
    return np.asarray(horizons, np.float64)


def column(name: str, given: ArrayLike | None, shape: tuple[int, ...]) -> NDArray[np.float64]:
    """One value serves for every sample. A masked value, like one not given, is NaN."""
    is_missing = given.mask if isinstance(given, np.ma.MaskedArray) else False
    values = np.where(is_missing, np.nan, np.asarray(np.nan if given is None else given, np.float64))
    if values.shape not in (shape, shape[1:], ()):
        raise ArgumentError(f"{name} has the shape {values.shape}, and needs {shape}")
    return np.broadcast_to(values, shape)
