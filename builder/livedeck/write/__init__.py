"""Turn gathered decks into files."""
