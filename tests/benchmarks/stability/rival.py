"""The same statistics in vectorised NumPy. For each name on standard input, prints the processor seconds taken and the octave values."""

import sys
import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Phase = NDArray[np.float64]


def octaves(longest: int) -> list[int]:
    return [1 << power for power in range(longest.bit_length())]


def rms(values: Phase) -> float:
    return float(np.sqrt(np.mean(values * values)))


def second_differences(x: Phase, m: int) -> Phase:
    return x[2 * m :] - 2 * x[m:-m] + x[: -2 * m]


def oadev(x: Phase) -> list[float]:
    return [rms(second_differences(x, m)) / (2**0.5 * m) for m in octaves((len(x) - 1) // 2)]


def mdev(x: Phase) -> list[float]:
    values = []
    for m in octaves(len(x) // 3):
        running = np.concatenate(([0.0], np.cumsum(second_differences(x, m))))
        values.append(rms(running[m:] - running[:-m]) / (2**0.5 * m * m))
    return values


def ohdev(x: Phase) -> list[float]:
    return [rms(x[3 * m :] - 3 * x[2 * m : -m] + 3 * x[m : -2 * m] - x[: -3 * m]) / (6**0.5 * m) for m in octaves((len(x) - 1) // 3)]


def totdev(x: Phase) -> list[float]:
    n = len(x)
    mirrored = np.concatenate((2 * x[0] - x[n - 2 : 0 : -1], x, 2 * x[-1] - x[-2:0:-1]))
    return [rms(second_differences(mirrored[n - 1 - m : 2 * n - 3 + m], m)) / (2**0.5 * m) for m in octaves((n - 1) // 2)]


def main() -> None:
    statistics: dict[str, Callable[[Phase], list[float]]] = {"oadev": oadev, "mdev": mdev, "ohdev": ohdev, "totdev": totdev}
    phase = np.loadtxt(sys.argv[1])
    print(np.__version__, flush=True)
    for line in sys.stdin:
        start = time.process_time()
        values = statistics[line.strip()](phase)
        print(time.process_time() - start, *values, flush=True)


if __name__ == "__main__":
    main()
