"""The projections of `pil` in float32 NumPy: every period, episode and path, over the lead time. Prints the seconds,
and NumPy's version on standard error.

It is kept favourable to NumPy: the constant-time recursion, in place, in blocks that fit the cache, and with
deliveries at their mean yield, where Shelfwise also draws a path of yields for every four paths of demand.
"""
import json
import sys
import time

import numpy as np

scenario = json.load(open(sys.argv[1]))
episodes, paths, block = 2000, 2000, 40
forecast = np.array(scenario["demand"]["forecast"], np.float32)
lead = scenario["supply"]["leadTime"]
rng = np.random.default_rng(1)
noise = scenario["demand"]["error"]["value"] * rng.standard_normal((len(forecast), paths), np.float32)
demand = np.maximum(0, forecast[:, None] * (1 + noise))
received = np.cumsum(rng.uniform(0, 120, (lead + 1, episodes, 1)), 0).astype(np.float32)
expired = (received[0] * np.linspace(0, 1, lead)[:, None, None]).astype(np.float32)
gone = np.empty((block, paths), np.float32)
stock = np.empty(episodes, np.float32)

started = time.perf_counter()
for t in range(len(forecast) - lead):
    for first in range(0, episodes, block):
        rows = slice(first, first + block)
        gone[:] = 0
        for k in range(lead):
            gone += demand[t + k]
            np.minimum(gone, received[k, rows], out=gone)
            np.maximum(gone, expired[k, rows], out=gone)
        stock[rows] = received[lead, rows, 0] - gone.mean(1)
print(time.perf_counter() - started)
print(f"NumPy {np.__version__}, Python {sys.version.split()[0]}", file=sys.stderr)
