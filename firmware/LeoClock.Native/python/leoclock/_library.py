"""leoclock.h in ctypes. The header documents each field and function."""
import ctypes
import operator
from ctypes import POINTER, c_char, c_char_p, c_double, c_int, c_int32, c_int64, c_size_t, c_uint32, c_uint64, c_void_p
from pathlib import Path

HAS_SIGMA, HAS_POSITION, HAS_TEMPERATURE, HAS_ARRIVAL = 1, 2, 4, 8
MOST_PACKED_BYTES = 19


class Sized(ctypes.Structure):
    """A struct that begins with its size."""

    def __init__(self) -> None:
        super().__init__(ctypes.sizeof(self))


class ProfileErrorStruct(Sized):
    _fields_ = [("size", c_uint32), ("line", c_int32), ("cause", c_char * 248)]


class SampleStruct(Sized):
    _fields_ = [
        ("size", c_uint32), ("has", c_uint32), ("time_ns", c_int64), ("offset_ns", c_double), ("sigma_ns", c_double),
        ("position_m", c_double * 3), ("temperature_c", c_double), ("arrival_ns", c_int64),
    ]


class ReportStruct(Sized):
    _fields_ = [("size", c_uint32), ("findings", c_uint32), ("time_ns", c_int64), ("miss_ns", c_double)]


class ForecastStruct(Sized):
    _fields_ = [
        ("size", c_uint32), ("state", c_uint32), ("target_ns", c_int64), ("offset_ns", c_double),
        ("sigma_ns", c_double), ("valid_for_ns", c_int64), ("in_doubt", c_uint32), ("upsets", c_uint32),
        ("rate_ns_per_s", c_double), ("rate_sigma_ns_per_s", c_double),
    ]


class MessageStruct(Sized):
    _fields_ = [
        ("size", c_uint32), ("state", c_uint32), ("reference_ns", c_int64), ("interval_ns", c_int64),
        ("a0", c_int64), ("a1", c_int64), ("a2", c_int64), ("fit_error_ns", c_double),
        ("quantisation_error_ns", c_double), ("accuracy_index", c_uint32), ("growth_index", c_uint32),
        ("first_bound_ns", c_double), ("last_bound_ns", c_double), ("is_wide", c_uint32), ("reserved", c_uint32),
    ]


class SteeringStruct(Sized):
    _fields_ = [("size", c_uint32), ("status", c_uint32), ("change_ns_per_s", c_double), ("offset_ns", c_double)]


class StreamStruct(Sized):
    _fields_ = [
        ("size", c_uint32), ("protocol", c_uint32), ("steers_clock", c_uint32), ("findings", c_uint32),
        ("frames", c_uint64), ("damaged_frames", c_uint64), ("samples", c_uint64), ("epochs_without_fix", c_uint64),
        ("epochs_without_week", c_uint64), ("latest_time_ns", c_int64), ("latest_offset_ns", c_double),
    ]


def int64(nanoseconds: int) -> int:
    """Refuses a float, which can't hold a time, and what ctypes would silently wrap."""
    whole = operator.index(nanoseconds)
    if not -2**63 <= whole < 2**63:
        raise OverflowError(f"{whole} ns does not fit 64 bits")
    return whole


# PyDLL keeps the interpreter's lock during a call, so two threads are never inside one predictor.
library = ctypes.PyDLL(str(Path(__file__).with_name("libleoclock.so")))
library.leoclock_version.restype = c_char_p
library.leoclock_error_text.restype = c_char_p
library.leoclock_error_text.argtypes = [c_int]
library.leoclock_save_capacity.restype = c_size_t
library.leoclock_create.argtypes = [c_char_p, POINTER(c_void_p), POINTER(ProfileErrorStruct)]
library.leoclock_restore.argtypes = [c_char_p, c_size_t, POINTER(c_void_p)]
library.leoclock_destroy.argtypes = [c_void_p]
library.leoclock_save.argtypes = [c_void_p, c_char_p, c_size_t, POINTER(c_size_t)]
library.leoclock_add_sample.argtypes = [c_void_p, POINTER(SampleStruct), POINTER(ReportStruct)]
library.leoclock_add_temperature.argtypes = [c_void_p, c_int64, c_double]
library.leoclock_add_receiver_bytes.argtypes = [c_void_p, c_char_p, c_size_t, c_int64, POINTER(StreamStruct)]
library.leoclock_end_receiver_bytes.argtypes = [c_void_p, POINTER(StreamStruct)]
library.leoclock_announce_step.argtypes = [c_void_p, c_double]
library.leoclock_announce_rate_change.argtypes = [c_void_p, c_int64, c_double]
library.leoclock_propose_steering.argtypes = [c_void_p, c_int64, POINTER(SteeringStruct)]
library.leoclock_predict.argtypes = [c_void_p, c_int64, c_int64, POINTER(ForecastStruct)]
library.leoclock_broadcast.argtypes = [c_void_p, c_int64, POINTER(MessageStruct)]
library.leoclock_broadcast_wide.argtypes = [c_void_p, c_int64, POINTER(MessageStruct)]
library.leoclock_pack_message.argtypes = [POINTER(MessageStruct), c_char_p, c_size_t, POINTER(c_size_t)]
library.leoclock_unpack_message.argtypes = [c_char_p, c_size_t, c_int64, POINTER(MessageStruct)]
library.leoclock_evaluate_message.argtypes = [POINTER(MessageStruct), c_int64, POINTER(c_double), POINTER(c_double)]
