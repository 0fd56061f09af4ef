"""A quarter of a car driving over a bump, as a persistent worker: a line in, a line out."""

import json
import math
import sys

BODY_MASS = 300.0  # kg
WHEEL_MASS = 40.0  # kg
TYRE_STIFFNESS = 180e3  # N/m
BUMP_HEIGHT = 0.05  # m
BUMP_TIME = 0.25  # s
STEP = 1e-3  # s
STEPS = 2000


def road(time):
    return BUMP_HEIGHT * math.sin(math.pi * min(time / BUMP_TIME, 1.0)) ** 2


def simulate(spring, bump, rebound):
    """Integrates the two masses by the semi-implicit Euler method."""
    body = body_speed = wheel = wheel_speed = 0.0
    squares = travel = tyre_load = 0.0
    for step in range(STEPS):
        closing = wheel_speed - body_speed
        strut = spring * (wheel - body) + (bump if closing > 0 else rebound) * closing
        tyre = TYRE_STIFFNESS * (road(step * STEP) - wheel)
        body_speed += STEP * strut / BODY_MASS
        wheel_speed += STEP * (tyre - strut) / WHEEL_MASS
        body += STEP * body_speed
        wheel += STEP * wheel_speed
        squares += (strut / BODY_MASS) ** 2
        travel = max(travel, abs(wheel - body))
        tyre_load = max(tyre_load, abs(tyre))
    return {"acceleration": math.sqrt(squares / STEPS), "travel": travel, "tyre_load": tyre_load}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(simulate(**json.loads(line))), flush=True)
