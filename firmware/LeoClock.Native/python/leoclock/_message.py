"""The clock terms of a navigation message."""
from __future__ import annotations

import ctypes
from dataclasses import dataclass, fields

from ._errors import require
from ._library import MOST_PACKED_BYTES, MessageStruct, int64, library
from ._values import State


@dataclass(frozen=True)
class Message:
    """a0 + a1 t + a2 t^2 from the reference, in the integers that are sent; leoclock.h has their units.

    It gives the apparent clock, so its user adds no relativistic correction.
    """

    state: State
    is_wide: bool
    reference_ns: int
    interval_ns: int
    a0: int
    a1: int
    a2: int
    accuracy_index: int
    growth_index: int
    fit_error_ns: float
    quantisation_error_ns: float

    @staticmethod
    def unpack(packed: bytes, near_ns: int) -> Message:
        """Reads what `pack` wrote. The bits have no week, so give a time within three days of the message."""
        struct = MessageStruct()
        require(library.leoclock_unpack_message(bytes(packed), len(packed), int64(near_ns), struct))
        return from_struct(struct)

    def pack(self) -> bytes:
        """The bits to broadcast. An invalid message has none, and raises `ArgumentError`."""
        room = ctypes.create_string_buffer(MOST_PACKED_BYTES)
        length = ctypes.c_size_t()
        require(library.leoclock_pack_message(self._struct(), room, len(room), length))
        return room.raw[:length.value]

    def evaluate(self, time_ns: int) -> tuple[float, float]:
        """The offset that a user gets at that time, and the bound on its error, both in ns."""
        offset, bound = ctypes.c_double(), ctypes.c_double()
        require(library.leoclock_evaluate_message(self._struct(), int64(time_ns), offset, bound))
        return offset.value, bound.value

    def _struct(self) -> MessageStruct:
        struct = MessageStruct()
        for field in fields(self):
            setattr(struct, field.name, getattr(self, field.name))
        return struct


def from_struct(struct: MessageStruct) -> Message:
    values = {field.name: getattr(struct, field.name) for field in fields(Message)}
    values.update(state=State(struct.state), is_wide=bool(struct.is_wide))
    return Message(**values)
