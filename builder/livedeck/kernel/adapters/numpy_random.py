"""NumPy's own generator of random numbers. Its print options are context variables."""

from typing import Any

from livedeck.kernel import chance


def adapt(numpy_random: Any) -> None:
    chance.adopt(numpy_random, "get_state", "set_state")
    # Where `default_rng()` gets a seed when it is given none.
    numpy_random.bit_generator.randbits = chance.entropy
