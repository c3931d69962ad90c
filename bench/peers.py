"""The NumPy peers of the benchmark: Lacuna's iteration, for the trace norm.

usage: peers.py svd|tuned FILE SHAPE THRESHOLD ITERATIONS

FILE holds centred float64 data, with NaN for hidden entries. The output is
JSON: the time of each iteration in ms, and the norms of the first estimates, by
which the benchmark checks that the peers do the same work.
"""

import json
import sys
import time

import numpy as np

RELAXATION = 1.8


def with_svd(data, threshold):
    """As course notebooks write it: float64, unfolded copies, an SVD for each mode."""
    known = ~np.isnan(data)
    w = np.where(known, data, 0.0)
    multipliers = [np.zeros_like(w) for _ in w.shape]
    while True:
        for mode, u in enumerate(multipliers):
            moved = np.moveaxis(w - u, mode, 0)
            left, sigma, right = np.linalg.svd(moved.reshape(len(moved), -1), full_matrices=False)
            shrunk = (left * np.maximum(sigma - threshold, 0)) @ right
            u += RELAXATION * np.moveaxis(shrunk.reshape(moved.shape), 0, mode) + (1 - RELAXATION) * w
        w = np.where(known, data, sum(multipliers) / w.ndim)
        for u in multipliers:
            u -= w
        yield w


def gram(x):
    """The Gram matrix of the middle mode of x. NumPy gives x @ x.T to syrk."""
    if x.shape[2] == 1:
        return x[:, :, 0].T @ x[:, :, 0]
    return np.matmul(x, x.transpose(0, 2, 1)).sum(axis=0)


def multiply(matrix, x, out):
    """Multiplies the middle mode of x by a symmetric matrix."""
    if x.shape[2] == 1:
        np.matmul(x[:, :, 0], matrix, out=out[:, :, 0])
    else:
        np.matmul(matrix, x, out=out)


def tuned(data, threshold):
    """Float32 Gram matrices, short modes first, no copies and no temporaries.

    The relaxation is folded into the small matrix, and no residual is computed.
    """
    data = np.ascontiguousarray(data.transpose(np.argsort(data.shape, kind="stable")), np.float32)
    order = data.ndim
    fixed = np.nan_to_num(data)
    free = np.isnan(data).astype(np.float32)
    views = [(int(np.prod(data.shape[:mode])), length, -1) for mode, length in enumerate(data.shape)]
    w, spare, total = fixed.copy(), np.empty_like(fixed), np.empty_like(fixed)
    points = [fixed.copy() for _ in views]  # W − U for each mode
    free_share = free / order
    while True:
        for mode, view in enumerate(views):
            x = points[mode].reshape(view)
            squares, vectors = np.linalg.eigh(gram(x))
            factors = 1 - threshold / np.sqrt(np.maximum(squares, threshold**2))
            multiply((vectors * (RELAXATION * factors - 1)) @ vectors.T, x, spare.reshape(view))
            points[mode], spare = spare, points[mode]
        w *= 2 - RELAXATION
        np.multiply(w, order, out=total)
        for x in points:
            total += x
        total *= free_share
        total += fixed
        np.subtract(total, w, out=w)
        w += total
        for x in points:
            np.subtract(w, x, out=x)
        w, total = total, w
        yield w


def main(peer, path, shape, threshold, iterations):
    data = np.fromfile(path, "<f8").reshape([int(length) for length in shape.split()])
    steps = {"svd": with_svd, "tuned": tuned}[peer](data, float(threshold))
    times, norms = [], []
    for _ in range(int(iterations)):
        start = time.perf_counter()
        w = next(steps)
        times.append(1000 * (time.perf_counter() - start))
        if len(norms) < 3:
            norms.append(float(np.linalg.norm(w.astype(np.float64))))
    json.dump({"ms": times, "norms": norms}, sys.stdout)


if __name__ == "__main__":
    main(*sys.argv[1:])
