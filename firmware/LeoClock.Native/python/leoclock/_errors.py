"""The library's return codes as exceptions."""
from ._library import library

PROFILE, CHECKPOINT, ARGUMENT = -4, -5, -6


class Error(Exception):
    """The library refused a call. A bad sample is no error: its `Report` tells of it."""


class ProfileError(Error, ValueError):
    """The profile fails its checks. The message gives the line and the cause."""


class CheckpointError(Error, ValueError):
    """The saved bytes are damaged, or come from a later release."""


class ArgumentError(Error, ValueError):
    """A value that can't be right, such as an origin before the latest sample."""


def require(code: int) -> None:
    if code != 0:
        kinds: dict[int, type[Error]] = {PROFILE: ProfileError, CHECKPOINT: CheckpointError, ARGUMENT: ArgumentError}
        raise kinds.get(code, Error)(library.leoclock_error_text(code).decode())
