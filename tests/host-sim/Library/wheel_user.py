"""Uses the installed wheel as its users would. Usage: wheel_user.py CLOCK_CSV

It checks the package's promises, and then prints the clock's forecasts as `leoclock replay` writes them.
"""
import copy
import pickle
import sys
from unittest import TestCase

import leoclock
import numpy as np

START_NS = leoclock.gps_time_ns("2030-01-01T00:00:00")
TIMES_NS = START_NS + 10 * leoclock.SECOND_NS * np.arange(400)
NOISE_NS = np.random.default_rng(1).normal(0, 0.005, 400)
OFFSETS_NS = 0.2 * np.arange(400) + NOISE_NS
NOW_NS = int(TIMES_NS[-1])
check = TestCase()


def trained() -> leoclock.Predictor:
    predictor = leoclock.Predictor()
    predictor.replay(TIMES_NS, OFFSETS_NS, [])
    return predictor


def errors_are_exceptions() -> None:
    check.assertRaisesRegex(leoclock.ProfileError, "line 2: .*nonsense", leoclock.Predictor, "\nnonsense = 1")
    check.assertRaises(leoclock.CheckpointError, leoclock.Predictor.restore, b"junk")
    with trained() as predictor:
        check.assertRaises(leoclock.ArgumentError, predictor.predict, START_NS)
        check.assertRaises(TypeError, predictor.predict, 1.6e18)
        check.assertRaises(OverflowError, predictor.predict, 2**64 + NOW_NS)
        check.assertRaisesRegex(leoclock.ArgumentError, "float", predictor.replay, [1.6e18], [0], [10])
        check.assertRaisesRegex(leoclock.ArgumentError, "shape", predictor.replay, TIMES_NS, [0, 1], [10])
        check.assertEqual(predictor.add_sample(NOW_NS, 0).findings, leoclock.Findings.REPEATED)
    check.assertRaisesRegex(leoclock.Error, "destroyed", predictor.predict, NOW_NS)


def a_copy_forecasts_the_same_and_a_dropped_one_is_freed() -> None:
    predictor = trained()
    check.assertEqual(pickle.loads(pickle.dumps(predictor)).predict(NOW_NS, 60), predictor.predict(NOW_NS, 60))
    for _ in range(1000):
        copy.copy(predictor)


def late_and_misplaced_samples_have_their_rows() -> None:
    late = leoclock.Predictor().replay(TIMES_NS, OFFSETS_NS, 30, arrival_ns=TIMES_NS + 60 * leoclock.SECOND_NS)
    check.assertEqual(late.state[-1, 0], leoclock.State.TRACKING)
    check.assertAlmostEqual(late.offset_ns[-1, 0], 0.2 * (399 + 9), delta=0.1)
    check.assertAlmostEqual(late.rate_ns_per_s[-1, 0], 0.02, delta=1e-3)
    misplaced = trained().replay(TIMES_NS[-5:-4], [0], 30)
    check.assertEqual((misplaced.findings[0], misplaced.state[0, 0]), (leoclock.Findings.LATE, leoclock.State.INVALID))


def a_message_reaches_its_user() -> None:
    packed = trained().broadcast(NOW_NS, wide=True).pack()
    offset_ns, bound_ns = leoclock.Message.unpack(packed, NOW_NS).evaluate(NOW_NS + 30 * leoclock.SECOND_NS)
    check.assertEqual(len(packed), 19)
    check.assertAlmostEqual(offset_ns, 0.2 * (399 + 3), delta=min(bound_ns, 0.1))


def steering_brings_the_clock_to_zero() -> None:
    predictor = leoclock.Predictor()
    offset_ns, rate_ns_per_s = 50.0, 0.02
    for time_ns, noise_ns in zip(TIMES_NS, NOISE_NS):
        predictor.add_sample(time_ns, offset_ns + noise_ns)
        command = predictor.steer(time_ns)
        predictor.announce_rate_change(time_ns, command.change_ns_per_s)
        rate_ns_per_s += command.change_ns_per_s
        offset_ns += 10 * rate_ns_per_s
    check.assertEqual(command.status, leoclock.SteeringStatus.STEERING)
    check.assertAlmostEqual(offset_ns, 0, delta=0.05)


def a_receivers_bytes_become_a_sample() -> None:
    line = (b"#TIMEA,USB1,0,50.5,FINESTEERING,2209,515163.000,02000020,9924,16809;VALID,-2.501488425e-09,"
            b"6.133312031e-10,-17.99999999630,2022,5,13,23,5,45000,VALID*1100ad64")
    stream = leoclock.Predictor().add_receiver_bytes(line, is_last=True)
    check.assertEqual(stream.protocol, leoclock.Protocol.NOVATEL)
    check.assertEqual(stream.latest_time_ns, leoclock.gps_time_ns("2022-05-13T23:06:03"))


def print_forecasts(path: str) -> None:
    rows = np.loadtxt(path, dtype=str, delimiter=",", skiprows=1, usecols=(0, 1))
    horizons_s = [30, 600]
    result = leoclock.Predictor().replay(rows[:, 0].astype("datetime64[s]"), rows[:, 1].astype(float), horizons_s)
    for (row, place), offset_ns in np.ndenumerate(result.offset_ns):
        print(f"{rows[row, 0]},{horizons_s[place]},{offset_ns:.7f},{result.sigma_ns[row, place]:.7f}")


errors_are_exceptions()
a_copy_forecasts_the_same_and_a_dropped_one_is_freed()
late_and_misplaced_samples_have_their_rows()
a_message_reaches_its_user()
steering_brings_the_clock_to_zero()
a_receivers_bytes_become_a_sample()
print_forecasts(sys.argv[1])
