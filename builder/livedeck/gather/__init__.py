"""Find everything that a deck needs beside its HTML."""
