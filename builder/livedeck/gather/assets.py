from livedeck.model import Deck, Named


class Assets:
    def relink(self, deck: Deck) -> Deck:
        return deck

    def named(self, named: Named) -> str | None:
        return None
