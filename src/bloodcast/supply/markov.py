"""The import path that release 0.1 documented."""

from bloodcast.blood.supply.markov import Chain, published_chain

__all__ = ["Chain", "published_chain"]
