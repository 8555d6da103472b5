"""The author's own files: found, checked, and copied or embedded."""

from livedeck.gather.assets.relink import Assets, Destination

__all__ = ["Assets", "Destination"]
