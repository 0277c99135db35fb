"""Forecasts a satellite's clock, with the code of the leoclock firmware.

A time is a whole number of nanoseconds since 1980-01-06 in GPS time: see `gps_time_ns`.
An offset is the clock minus GPS time. Each name ends with its unit.
"""
from ._errors import ArgumentError, CheckpointError, Error, ProfileError
from ._library import library
from ._message import Message
from ._predictor import Predictor
from ._values import (
    SECOND_NS, Findings, Forecast, Protocol, Replay, Report, State, Steering, SteeringStatus, Stream, gps_time_ns,
)

__version__: str = library.leoclock_version().decode()

__all__ = [
    "SECOND_NS", "ArgumentError", "CheckpointError", "Error", "Findings", "Forecast", "Message", "Predictor",
    "ProfileError", "Protocol", "Replay", "Report", "State", "Steering", "SteeringStatus", "Stream", "gps_time_ns",
]
