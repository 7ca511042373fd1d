"""Seeded matrices of doubles whose verdicts are known from how they are made."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Random = np.random.Generator


def gaussian(rng: Random, n: int, margin: float, discrete: bool = False) -> Array:
    """The outermost eigenvalue is `margin` beyond the boundary, and the others fill a disc of radius 1."""
    a: Array = rng.normal(0, n**-0.5, (n, n))
    spectrum = np.linalg.eigvals(a)
    if discrete:
        return a * float((1 + margin) / np.abs(spectrum).max())
    a[np.diag_indices(n)] += margin - spectrum.real.max()
    return a


def mixed(rng: Random, a: Array) -> Array:
    """Fills in a matrix of integers by two similarities I + E, with E² = 0."""
    n = len(a)
    for _ in range(2):
        sides = rng.permutation(n) % 2
        e = rng.integers(-1, 2, (n, n)) * np.outer(sides, 1 - sides)
        a = a + e @ a
        a = a - a @ e
    return a.astype(float)


def five_on_the_axis(rng: Random, n: int, resonant: bool) -> Array:
    """Stable but for 0 and twice ±i√3."""
    a = np.zeros((n, n), dtype=np.int64)
    a[5:, 5:] = rng.integers(-9, 10, (n - 5, n - 5))
    a[5:, 5:] -= np.eye(n - 5, dtype=np.int64) * (3 + int(np.linalg.eigvals(a[5:, 5:]).real.max()))
    a[0, 1] = a[2, 3] = 1
    a[1, 0] = a[3, 2] = -3
    a[0, 2] = a[1, 3] = resonant
    return mixed(rng, a)


def second_order(stiffness: Array) -> Array:
    """x'' = −Kx."""
    half = len(stiffness)
    a = np.eye(2 * half, k=half, dtype=stiffness.dtype)
    a[half:, :half] = -stiffness
    return a


def all_on_the_axis(rng: Random, n: int) -> Array:
    root = rng.integers(-3, 4, (n // 2, n // 2))
    return mixed(rng, second_order(root.T @ root + np.eye(n // 2, dtype=np.int64)))


def network(rng: Random, n: int) -> Array:
    """Agents that seek a consensus with ten others each."""
    a = np.zeros((n, n))
    np.add.at(a, (np.repeat(np.arange(n), 10), rng.integers(0, n, 10 * n)), rng.integers(1, 10, 10 * n))
    a[np.diag_indices(n)] -= a.sum(axis=1)
    return a


def integers(rng: Random, n: int, bits: int) -> Array:
    return rng.integers(-(2 ** (bits - 1)), 2 ** (bits - 1), (n, n)).astype(float)


def chain(rng: Random, masses: int) -> Array:
    """Unequal masses and springs between two walls."""
    springs = rng.integers(1, 10, masses + 1).astype(float)
    stiffness = np.diag(springs[:-1] + springs[1:]) - np.diag(springs[1:-1], 1) - np.diag(springs[1:-1], -1)
    return second_order(stiffness / 2 ** rng.integers(0, 3, (masses, 1)))


def convection(n: int) -> Array:
    """Transport and a little diffusion along a pipe."""
    return np.asarray(1.75 * np.eye(n, k=-1) - 1.5 * np.eye(n) + 0.25 * np.eye(n, k=1))


def markov(rng: Random, n: int) -> Array:
    """Probabilities of six decimals, whose rows add up to 1 as typed."""
    a: Array = rng.multinomial(10**6, np.ones(n) / n, n) / 1e6
    return a


def integrator(rng: Random, n: int) -> Array:
    """Doubles that are stable but for one eigenvalue 0: the first column is the negative of the second."""
    a = gaussian(rng, n, -0.5)
    a[:, 0] = -a[:, 1]
    return a


def rotated(rng: Random, a: Array) -> Array:
    q: Array = np.linalg.qr(rng.normal(size=a.shape))[0]
    return np.asarray(q @ a @ q.T)


def stiff(rng: Random, n: int) -> Array:
    """Time constants over twelve decades, in a dense basis that is not orthogonal."""
    basis = np.eye(n) + rng.normal(0, 0.5 * n**-0.5, (n, n))
    return np.asarray(basis @ np.diag(-np.logspace(-6, 6, n)) @ np.linalg.inv(basis))


def skewed(rng: Random, n: int) -> Array:
    """Stable, but a trajectory can grow by a factor of about 1e9 before it decays."""
    return rotated(rng, np.diag(-rng.uniform(1, 2, n)) + np.diag(np.where(np.arange(1, n) % 15, 8.0, 0.0), 1))
