"""Right answers from SciPy and from brute force."""

import numpy as np
from scipy import ndimage, sparse
from scipy.sparse import csgraph

STEPS = [(1, 0), (1, 1), (2, 1), (3, 1), (3, 2)]


def euclidean(features, spacing=None):
    return ndimage.distance_transform_edt(~features, sampling=spacing)


def signed(features):
    return np.where(features, euclidean(~features) - 0.5, 0.5 - euclidean(features))


def path_sums(features, weights):
    """The least sum of weights to a feature, by shortest paths in the graph of pixels."""
    index = np.arange(features.size).reshape(features.shape)
    padded = np.pad(index, 3, constant_values=-1)
    height, width = features.shape
    edges = []
    for (a, b), weight in zip(STEPS, weights):
        for dx, dy in {(a, b), (b, a), (-a, b), (-b, a)}:
            other = padded[3 + dy:3 + dy + height, 3 + dx:3 + dx + width]
            inside = other >= 0
            edges.append((np.full(inside.sum(), float(weight)), index[inside], other[inside]))
    costs, starts, ends = map(np.concatenate, zip(*edges))
    graph = sparse.coo_matrix((costs, (starts, ends)), shape=(features.size,) * 2)
    return csgraph.dijkstra(graph, directed=False, indices=index[features],
                            min_only=True).reshape(features.shape)


def nearest(features):
    """The x and y of the leftmost, then topmost, of each pixel's nearest features."""
    xs, ys = np.nonzero(features.T)
    y, x = np.indices(features.shape)
    first = ((x[..., None] - xs) ** 2 + (y[..., None] - ys) ** 2).argmin(2)
    return xs[first], ys[first]


def labels(features):
    x, y = nearest(features)
    return ndimage.label(features, np.ones((3, 3)))[0][y, x]
