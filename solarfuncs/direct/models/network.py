"""A network with one hidden layer, started from random weights (`bp`) or from evolved ones (`genetic`)."""

import warnings
from dataclasses import dataclass

import numpy as np

from solarfuncs.direct.models.base import Array, Scaled, centre_and_gain, sample_rows

GENE_LIMIT = 3.0
FITNESS_ROWS = 400
MUTATION_RATE = 0.1


@dataclass(frozen=True)
class Network(Scaled):
    """A trained network with one hidden layer of tanh units."""

    hidden_weights: Array
    hidden_biases: Array
    output_weights: Array
    output_bias: Array

    def predict(self, x: Array) -> Array:
        hidden = np.tanh(self.standardise(x) @ self.hidden_weights + self.hidden_biases)
        return hidden @ self.output_weights + self.output_bias

    def fits(self, columns: int) -> bool:
        nodes = self.hidden_biases.size
        shapes = (self.hidden_weights.shape, self.hidden_biases.shape, self.output_weights.shape)
        return self.scales(columns) and shapes == ((columns, nodes), (nodes,), (nodes,)) and not self.output_bias.ndim


def train_network(
    x: Array,
    y: Array,
    rng: np.random.Generator,
    *,
    hidden: int,
    alpha: float,
    iterations: int,
    population: int = 0,
    generations: int = 0,
) -> Network:
    """Minimise the squared error by L-BFGS on back-propagated gradients, after `generations` of evolution."""
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.neural_network import MLPRegressor

    centre, gain = centre_and_gain(x)
    inputs = (x - centre) * gain
    scale = y.std() or 1.0
    target = (y - y.mean()) / scale
    seed = int(rng.integers(2**31))
    net = MLPRegressor(
        hidden_layer_sizes=(hidden,), activation="tanh", solver="lbfgs", alpha=alpha, tol=1e-7, random_state=seed
    )
    with warnings.catch_warnings():
        # The number of iterations is a setting, so reaching it is not a fault.
        warnings.simplefilter("ignore", ConvergenceWarning)
        if generations:
            # One step builds the layers, whose weights are then replaced.
            net.set_params(max_iter=1, warm_start=True).fit(inputs[:2], target[:2])
            rows = sample_rows(len(y), FITNESS_ROWS, rng)
            genes = evolve(inputs[rows], target[rows], hidden, population, generations, rng)
            weights, biases, out_weights, out_bias = (part[0] for part in _decode(genes[None], hidden))
            net.coefs_ = [weights, out_weights]
            net.intercepts_ = [biases[0], out_bias[0]]
        net.set_params(max_iter=iterations).fit(inputs, target)
    output_bias = np.array(net.intercepts_[1][0] * scale + y.mean())
    return Network(centre, gain, net.coefs_[0], net.intercepts_[0], net.coefs_[1][:, 0] * scale, output_bias)


def evolve(x: Array, y: Array, hidden: int, population: int, generations: int, rng: np.random.Generator) -> Array:
    """The fittest chromosome: every weight and threshold of the network, 81 for 6-10-1.

    Tournament selection, blend crossover and Gaussian mutation; the best of each generation survives unchanged.
    """
    genes = rng.uniform(-0.5, 0.5, (population, hidden * (x.shape[1] + 2) + 1))
    for generation in range(generations):
        error = chromosome_errors(genes, x, y, hidden)
        rivals = rng.integers(population, size=(2, population, 3))
        mothers, fathers = genes[np.take_along_axis(rivals, error[rivals].argmin(axis=2)[..., None], axis=2)[..., 0]]
        children = mothers + rng.uniform(-0.25, 1.25, genes.shape) * (fathers - mothers)
        step = 0.3 * (1 - generation / generations)
        children += (rng.random(genes.shape) < MUTATION_RATE) * rng.normal(0, step, genes.shape)
        children[0] = genes[error.argmin()]
        genes = children.clip(-GENE_LIMIT, GENE_LIMIT)
    return genes[chromosome_errors(genes, x, y, hidden).argmin()]


def chromosome_errors(genes: Array, x: Array, y: Array, hidden: int) -> Array:
    """Mean squared error of the network that each row of `genes` encodes."""
    weights, biases, out_weights, out_bias = _decode(genes, hidden)
    estimates = np.tanh(x @ weights + biases) @ out_weights + out_bias
    return ((estimates[..., 0] - y) ** 2).mean(axis=1)


def _decode(genes: Array, hidden: int) -> tuple[Array, Array, Array, Array]:
    weights, biases, out_weights, out_bias = np.split(genes, [-2 * hidden - 1, -hidden - 1, -1], axis=1)
    return weights.reshape(len(genes), -1, hidden), biases[:, None], out_weights[..., None], out_bias[..., None]
