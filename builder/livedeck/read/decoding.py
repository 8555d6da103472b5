"""Files as people save them, to text with plain line ends."""

import codecs
import re
from pathlib import Path

from livedeck.diagnostics import DeckError, Location, Report
from livedeck.read import limits

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARATION = re.compile(r"^(?:encoding| +charset) *: *[\"']?([\w.:-]+)", re.M | re.A)
_NOT_FOR_FILES = {"idna", "punycode", "raw-unicode-escape", "undefined", "unicode-escape", "utf-7"}
# Western text has its accents within ASCII words; other scripts read as runs of accents and signs.
_NOT_WESTERN = re.compile(r"[À-ÿ]{4}|[^\0-\x7f\xa0–—…•“”‘’«»¡¿]{4}|[ÂÃ][\x80-\xbf]")


def read_text(path: Path, report: Report, encoding: str | None = None) -> str:
    """`encoding` serves for a file that is not Unicode and declares none itself."""
    report.inputs.add(path)
    try:
        with path.open("rb") as file:
            data = file.read(limits.SOURCE_BYTES + 1)
    except OSError as error:
        raise DeckError(Location(path), f"cannot be read ({error.strerror})") from error
    if len(data) > limits.SOURCE_BYTES:
        raise DeckError(
            Location(path),
            f"the file is larger than {limits.SOURCE_BYTES:,} bytes; "
            "split it into several decks, and keep images in files of their own",
        )
    text = _plain_lines(_decode(data, path, report, encoding))
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise DeckError(Location(path, line), "this is not text; save the file as UTF-8 Markdown")
    return text.lstrip("\ufeff").removesuffix("\x1a")


def codec_named(name: str, location: Location) -> str:
    try:
        codec = codecs.lookup(name).name
        if codec not in _NOT_FOR_FILES:
            "a".encode(codec)  # Refuses the codecs that are not for text, such as zlib.
            return codec
    except (LookupError, ValueError):
        pass
    raise DeckError(
        location, f"unknown encoding {name}; use a name such as windows-1252, cp949 or shift_jis"
    )


def _plain_lines(text: str) -> str:
    # CR CR LF is a CRLF file that went through one conversion too many.
    if "\r\r\n" in text and text.count("\r\r\n") == text.count("\n"):
        text = text.replace("\r\r\n", "\n")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes, path: Path, report: Report, inherited: str | None) -> str:
    marked = next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    codec = marked or _unmarked_utf16(data)
    if codec is None:
        codec = _declared(data, path) or inherited
        # Other encodings almost never pass for UTF-8, and a declaration outlives a conversion.
        if not data.isascii() and _decoded(data, "utf-8") is not None:
            codec = "utf-8"
    try:
        return data.decode(codec or "utf-8")
    except UnicodeDecodeError as error:
        before = _plain_lines(data[: error.start].decode(codec or "utf-8", "replace"))
        location = Location(path, before.count("\n") + 1)
        problem = f"byte 0x{data[error.start]:02X} is not {(codec or 'utf-8').upper()}"
    remedy = "save the file as UTF-8, or name its encoding in the front matter"
    guess = None if codec else _guess(data)
    if guess is None:
        examples = "`encoding: windows-1251` (or windows-1252, cp949, shift_jis, gbk, big5, …)"
        raise DeckError(location, f"{problem}; {remedy}, as in {examples}")
    report.warn(location, f"{problem}, so the file is read as {guess}; {remedy}: encoding: {guess}")
    return data.decode(guess)


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) <= max(4 * min(even, odd), len(data) // 50):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _declared(data: bytes, path: Path) -> str | None:
    head = _plain_lines(data[: limits.FRONT_MATTER_CHARACTERS].decode("latin-1"))
    if not head.lstrip().startswith("---"):
        return None
    match = _DECLARATION.search(head, 0, max(head.find("\n---", head.index("---")), 0))
    if match is None:
        return None
    return codec_named(match[1], Location(path, head.count("\n", 0, match.start()) + 1))


def _guess(data: bytes) -> str | None:
    """One of the two encodings that can be told from the others by their bytes alone."""
    korean = [c for c in _decoded(data, "euc-kr") or "" if c.isalpha() and not c.isascii()]
    if len(korean) >= 4 and all("가" <= letter <= "힣" for letter in korean):
        return "cp949"
    western = _decoded(data, "windows-1252")
    partly_utf8 = len(re.findall(rb"[\xc2-\xdf][\x80-\xbf]|\xe2[\x80-\xbf]{2}", data)) > 2
    if western is None or partly_utf8 or _NOT_WESTERN.search(western):
        return None
    return "windows-1252"


def _decoded(data: bytes, codec: str) -> str | None:
    try:
        return data.decode(codec)
    except UnicodeDecodeError:
        return None
