"""The deck that `livedeck new` writes."""

from pathlib import Path

from livedeck.diagnostics import UsageError

_STARTER = Path(__file__).with_name("index.md")


def write_starter(folder: Path) -> Path:
    if folder.exists() and not folder.is_dir():
        raise UsageError(f"{folder} is a file; name a folder for the new deck")
    text = _STARTER.read_bytes()
    deck = folder / _STARTER.name
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with deck.open("xb") as file:
            file.write(text)
    except FileExistsError:
        raise UsageError(f"{deck} exists and stays as it is; name another folder") from None
    return deck
