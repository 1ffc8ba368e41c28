"""PPO in PyTorch on one thread, rollouts included. Prints training samples (steps x epochs) a second, and
PyTorch's version on standard error.

The recipe is the one that the benchmark gives Shelfwise: separate 64 x 64 ReLU networks, 64 episodes an iteration,
3 epochs of minibatch 512, Adam, GAE, clipping, and costs credited at arrival. It does less for each step than
Shelfwise does: plain logits, fewer features, and no expectation over sample paths.
"""
import ctypes
import json
import sys
import time

import numpy as np
import torch
from torch import nn

torch.set_num_threads(1)
torch.manual_seed(1)
scenario = json.load(open(sys.argv[1]))
supply, costs = scenario["supply"], scenario["costs"]
forecast = np.array(scenario["demand"]["forecast"], np.float64)
L, m, Q = supply["leadTime"], supply["shelfLife"], supply["batchSize"]
T, peak, lanes, epochs, iterations = len(forecast), forecast.max(), 64, 3, 12
steps, inputs, actions = T - L, (m - 1) + (L + 1) + 1, supply["maxBatches"] + 1
placing = np.array([costs["byBatches"][min(n, len(costs["byBatches"]) - 1)] for n in range(actions)])
rng = np.random.default_rng(1)


def network(outputs):
    return nn.Sequential(nn.Linear(inputs, 64), nn.ReLU(), nn.Linear(64, 64), nn.ReLU(), nn.Linear(64, outputs))


actor, critic = network(actions), network(1)
weights = [*actor.parameters(), *critic.parameters()]
adam = torch.optim.Adam(weights, 1e-3)


def rollout():
    demand = np.maximum(0, forecast[:, None] * (1 + scenario["demand"]["error"]["value"] * rng.standard_normal((T, lanes))))
    share = 1 - supply["maxYieldLoss"] * rng.random((T, lanes))
    received, due = np.zeros((T + m, lanes)), np.zeros((T, lanes))  # received[m + t] is A of period t
    gone, cost = np.zeros(lanes), np.zeros((T, lanes))
    features = np.zeros((steps, lanes, inputs), np.float32)
    chosen = np.zeros((steps, lanes), np.int64)
    for t in range(T):
        received[m + t] = received[m + t - 1] + share[t] * due[t]
        if t < steps:
            ahead = np.concatenate([received[t + 1 : m + t + 1], received[m + t] + np.cumsum(due[t + 1 : t + L], 0)])
            left = gone
            for k in range(L):
                left = np.maximum(np.minimum(left + forecast[t + k], ahead[m - 1 + k]), ahead[k])
            features[t, :, : m - 1] = np.diff(np.maximum(ahead[L - 1 :], left), axis=0).T / peak
            features[t, :, m - 1 : -1] = forecast[t : t + L + 1] / peak
            features[t, :, -1] = t / T
            with torch.no_grad():
                logits = actor(torch.from_numpy(features[t])).numpy()
            chosen[t] = (logits + rng.gumbel(size=logits.shape)).argmax(1)
            due[t + L] = Q * chosen[t]
        stock = received[m + t] - gone
        sold = np.minimum(stock, demand[t])
        expired = np.maximum(0, received[t + 1] - gone - sold)
        gone = gone + sold + expired
        cost[t] = costs["holding"] * (stock - sold) + costs["lostSale"] * (demand[t] - sold) + costs["expiry"] * expired
    return torch.from_numpy(features).flatten(0, 1), torch.from_numpy(chosen).flatten(), -(cost[L:] + placing[chosen]) / 1000


def log_chances(features, chosen):
    return actor(features).log_softmax(1).gather(1, chosen[:, None])[:, 0]


def iterate():
    features, chosen, rewards = rollout()
    with torch.no_grad():
        old, values = log_chances(features, chosen), critic(features).view(steps, lanes).numpy()
    advantages, carried, following = np.zeros_like(values), 0, 0
    for t in reversed(range(steps)):
        carried = advantages[t] = rewards[t] + 0.9 * following - values[t] + 0.81 * carried
        following = values[t]
    returns = torch.from_numpy(advantages + values).flatten()
    scaled = torch.from_numpy((advantages - advantages.mean()) / advantages.std()).flatten()
    for _ in range(epochs):
        for rows in torch.randperm(len(chosen)).split(512):
            batch, advantage = features[rows], scaled[rows]
            ratio = (log_chances(batch, chosen[rows]) - old[rows]).exp()
            gain = torch.min(ratio * advantage, ratio.clamp(0.8, 1.2) * advantage).mean()
            loss = 0.5 * (critic(batch)[:, 0] - returns[rows]).square().mean() - gain
            adam.zero_grad()
            loss.backward()
            nn.utils.clip_grad_norm_(weights, 0.5)
            adam.step()


def blas_kernel():
    try:
        name = ctypes.CDLL("libopenblas.so.0").openblas_get_corename
    except OSError:
        return "its own BLAS"
    name.restype = ctypes.c_char_p
    return f"OpenBLAS's {name().decode()} kernel"


iterate()
started = time.perf_counter()
for _ in range(iterations):
    iterate()
print(iterations * steps * lanes * epochs / (time.perf_counter() - started))
print(f"PyTorch {torch.__version__} on {blas_kernel()}, NumPy {np.__version__}, Python {sys.version.split()[0]}", file=sys.stderr)
