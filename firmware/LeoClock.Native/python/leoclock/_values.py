"""What a predictor gives back."""
from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import IntEnum, IntFlag
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

SECOND_NS = 10**9
GPS_EPOCH = datetime(1980, 1, 6)


def gps_time_ns(reading: datetime | str) -> int:
    """The time that a date on the GPS calendar names, such as "2030-01-01T00:00:00". That calendar is not UTC's."""
    moment = datetime.fromisoformat(reading) if isinstance(reading, str) else reading
    if moment.tzinfo is not None:
        raise ValueError("a time with a zone is civil time; add the leap seconds, and give GPS time without a zone")
    return (moment - GPS_EPOCH) // timedelta(microseconds=1) * 1000


class State(IntEnum):
    """How far a forecast can be relied on. Never use one that is INVALID."""

    WARMING_UP = 0
    TRACKING = 1
    HOLDOVER = 2
    INVALID = 3


class Findings(IntFlag):
    """What screening found in a sample."""

    NONE = 0
    OUTLIER = 1
    PHASE_STEP = 2
    FREQUENCY_STEP = 4
    GAP = 8
    RECONVERGENCE = 16
    REPEATED = 32
    LATE = 64
    NOT_FINITE = 128
    WRONG_TIME = 256
    TIME_STEP = 512
    FALSE_STEP = 1024
    FROZEN = 2048


class SteeringStatus(IntEnum):
    STEERING = 0
    LIMITED = 1
    WANTS_STEP = 2
    IN_DOUBT = 3
    NO_FORECAST = 4
    UNRESPONSIVE = 5


class Protocol(IntEnum):
    UNKNOWN = 0
    UBX = 1
    SBF = 2
    NOVATEL = 3


@dataclass(frozen=True)
class Report:
    """What screening made of a sample. The time and the miss are those of the first odd sample."""

    findings: Findings
    time_ns: int
    miss_ns: float


@dataclass(frozen=True)
class Forecast:
    """The clock at `target_ns`. The numbers are NaN where there is nothing to forecast from."""

    target_ns: int
    offset_ns: float
    sigma_ns: float
    rate_ns_per_s: float
    rate_sigma_ns_per_s: float
    state: State
    valid_for_ns: int
    in_doubt: bool
    upsets: int


@dataclass(frozen=True)
class Steering:
    """A proposed change of rate, which is always safe to apply, and the forecast offset that it answers."""

    change_ns_per_s: float
    offset_ns: float
    status: SteeringStatus


@dataclass(frozen=True)
class Stream:
    """What a receiver's bytes have brought so far. The findings are those of the latest call."""

    protocol: Protocol
    steers_clock: bool
    findings: Findings
    frames: int
    damaged_frames: int
    samples: int
    epochs_without_fix: int
    epochs_without_week: int
    latest_time_ns: int
    latest_offset_ns: float


@dataclass(frozen=True)
class Replay:
    """A row for each sample. But for the origins and findings, there is a column for each horizon."""

    origin_ns: NDArray[np.int64]
    findings: NDArray[np.uint32]
    target_ns: NDArray[np.int64]
    offset_ns: NDArray[np.float64]
    sigma_ns: NDArray[np.float64]
    rate_ns_per_s: NDArray[np.float64]
    rate_sigma_ns_per_s: NDArray[np.float64]
    state: NDArray[np.uint32]
