"""One clock's predictor."""
from __future__ import annotations

import ctypes
import math
import weakref
from collections.abc import Sequence
from typing import TYPE_CHECKING

from . import _library as c
from ._errors import PROFILE, ProfileError, require
from ._library import int64, library
from ._message import Message, from_struct
from ._values import SECOND_NS, Findings, Forecast, Protocol, Replay, Report, State, Steering, SteeringStatus, Stream

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


class Predictor:
    """Learns a clock from its samples, and forecasts it. It can be pickled and copied."""

    def __init__(self, profile: str = "generic") -> None:
        """Takes a built-in profile's name, or the "key = value" lines of a profile file."""
        if "\0" in profile:
            raise ProfileError("the profile has a NUL character")
        handle = ctypes.c_void_p()
        refusal = c.ProfileErrorStruct()
        code = library.leoclock_create(profile.encode(), handle, refusal)
        if code == PROFILE:
            cause = refusal.cause.decode(errors="replace")
            raise ProfileError(f"line {refusal.line}: {cause}" if refusal.line else cause)
        require(code)
        self._own(handle)

    @classmethod
    def restore(cls, saved: bytes) -> Predictor:
        """Goes on from what `save` gave, or from one of the firmware's checkpoint files."""
        predictor = cls.__new__(cls)
        predictor.__setstate__(saved)
        return predictor

    def save(self) -> bytes:
        """The settings and all that was learned. Later releases can read it."""
        room = ctypes.create_string_buffer(library.leoclock_save_capacity())
        length = ctypes.c_size_t()
        require(library.leoclock_save(self._handle, room, len(room), length))
        return room.raw[:length.value]

    def close(self) -> None:
        """Gives its memory back now. Otherwise that happens when it is collected."""
        self._destroy()

    def add_sample(
        self, time_ns: int, offset_ns: float, *, sigma_ns: float | None = None,
        position_m: Sequence[float] | None = None, temperature_c: float | None = None, arrival_ns: int | None = None,
    ) -> Report:
        """Takes one clock solution. Give `arrival_ns` where solutions reach you late. A bad one is reported."""
        sample = c.SampleStruct()
        sample.time_ns = int64(time_ns)
        sample.offset_ns = offset_ns
        if sigma_ns is not None and not math.isnan(sigma_ns):
            sample.has |= c.HAS_SIGMA
            sample.sigma_ns = sigma_ns
        if position_m is not None and not math.isnan(sum(position_m)):
            sample.has |= c.HAS_POSITION
            sample.position_m[:] = list(position_m)
        if temperature_c is not None and not math.isnan(temperature_c):
            sample.has |= c.HAS_TEMPERATURE
            sample.temperature_c = temperature_c
        if arrival_ns is not None:
            sample.has |= c.HAS_ARRIVAL
            sample.arrival_ns = int64(arrival_ns)
        report = c.ReportStruct()
        require(library.leoclock_add_sample(self._handle, sample, report))
        return Report(Findings(report.findings), report.time_ns, report.miss_ns)

    def add_receiver_bytes(self, data: bytes, *, arrival_ns: int = 0, is_last: bool = False) -> Stream:
        """Takes the next bytes of a u-blox, Septentrio or NovAtel receiver. `is_last` says that its log ends here."""
        stream = c.StreamStruct()
        piece = bytes(data)
        require(library.leoclock_add_receiver_bytes(self._handle, piece, len(piece), int64(arrival_ns), stream))
        findings = stream.findings
        if is_last:
            require(library.leoclock_end_receiver_bytes(self._handle, stream))
        return Stream(
            Protocol(stream.protocol), bool(stream.steers_clock), Findings(findings | stream.findings), stream.frames,
            stream.damaged_frames, stream.samples, stream.epochs_without_fix, stream.epochs_without_week,
            stream.latest_time_ns, stream.latest_offset_ns)

    def add_temperature(self, time_ns: int, temperature_c: float) -> None:
        """Takes a reading from after the latest sample, which helps while samples are missing."""
        require(library.leoclock_add_temperature(self._handle, int64(time_ns), temperature_c))

    def announce_step(self, size_ns: float | None = None) -> None:
        """Tells of a jump at the next sample, with its size where that is known."""
        require(library.leoclock_announce_step(self._handle, math.nan if size_ns is None else size_ns))

    def announce_rate_change(self, time_ns: int, change_ns_per_s: float) -> None:
        """Tells of a command to the oscillator that was applied, or is planned, at that time."""
        require(library.leoclock_announce_rate_change(self._handle, int64(time_ns), change_ns_per_s))

    def steer(self, time_ns: int) -> Steering:
        """Proposes the change that takes effect at that time. Apply what you can, and announce that."""
        steering = c.SteeringStruct()
        require(library.leoclock_propose_steering(self._handle, int64(time_ns), steering))
        return Steering(steering.change_ns_per_s, steering.offset_ns, SteeringStatus(steering.status))

    def predict(self, origin_ns: int, horizon_s: float = 0) -> Forecast:
        """The clock so many seconds after the origin, which is usually the present."""
        made = c.ForecastStruct()
        require(library.leoclock_predict(self._handle, int64(origin_ns), int64(round(horizon_s * SECOND_NS)), made))
        return Forecast(
            made.target_ns, made.offset_ns, made.sigma_ns, made.rate_ns_per_s, made.rate_sigma_ns_per_s,
            State(made.state), made.valid_for_ns, bool(made.in_doubt), made.upsets)

    def broadcast(self, origin_ns: int, *, wide: bool = False) -> Message:
        """The navigation message from the origin on. The wide one holds a free crystal's offset and rate."""
        struct = c.MessageStruct()
        make = library.leoclock_broadcast_wide if wide else library.leoclock_broadcast
        require(make(self._handle, int64(origin_ns), struct))
        return from_struct(struct)

    def replay(
        self, time_ns: ArrayLike, offset_ns: ArrayLike, horizons_s: ArrayLike, *, sigma_ns: ArrayLike | None = None,
        position_m: ArrayLike | None = None, temperature_c: ArrayLike | None = None,
        arrival_ns: ArrayLike | None = None,
    ) -> Replay:
        """Takes the samples in turn, and after each forecasts from its arrival, or else its time. It needs NumPy.

        Times are integers, or datetime64 on the GPS calendar. NaN marks a missing value.
        """
        from ._replay import replay
        return replay(self, time_ns, offset_ns, horizons_s, sigma_ns, position_m, temperature_c, arrival_ns)

    def __enter__(self) -> Predictor:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __getstate__(self) -> bytes:
        return self.save()

    def __setstate__(self, saved: bytes) -> None:
        handle = ctypes.c_void_p()
        require(library.leoclock_restore(bytes(saved), len(saved), handle))
        self._own(handle)

    def _own(self, handle: ctypes.c_void_p) -> None:
        self._handle = handle
        self._destroy = weakref.finalize(self, library.leoclock_destroy, handle)
