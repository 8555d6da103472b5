import codecs

import pytest
from support.loading import clean, load, refusal, texts

DECK = "---\ntitle: Año\n---\n# Größe – 5 €\nH:\n```python live\nprint('é')\n```\nN:\n“señal”\n"


@pytest.mark.parametrize(
    "data",
    [
        *(
            DECK.encode(codec)
            for codec in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        codecs.BOM_UTF16_BE + DECK.encode("utf-16-be"),
        *(DECK.replace("\n", end).encode() for end in ("\r\n", "\r", "\r\r\n")),
        DECK.replace("\n", "\r\n", 4).encode(),
        DECK.rstrip().encode() + b"\x1a",
    ],
    ids=range(11),
)
def test_a_file_gives_the_same_deck_however_it_was_saved(tmp_path, data):
    assert clean(tmp_path, data) == clean(tmp_path, DECK)


def test_spaces_at_line_ends_change_nothing(tmp_path):
    spaced, plain = clean(tmp_path, DECK.replace("\n", " \n")), clean(tmp_path, DECK)
    assert [(s.html, s.notes) for s in spaced.slides] == [(s.html, s.notes) for s in plain.slides]


@pytest.mark.parametrize(
    ("text", "codec"), [(DECK, "windows-1252"), ("a\n# 사원수와 회전\nH:\n강의", "cp949")]
)
def test_a_likely_code_page_is_read_with_a_warning(tmp_path, text, codec):
    deck, [(line, message)] = load(tmp_path, text.encode(codec))
    assert (deck, line) == (clean(tmp_path, text), 2)
    assert message.endswith(f"encoding: {codec}")


@pytest.mark.parametrize(
    ("text", "codec"),
    [("Вращение тела", "windows-1251"), ("回転の話です", "shift_jis"), ("四元数与旋转", "gbk")],
)
def test_other_code_pages_must_be_named(tmp_path, text, codec):
    message = refusal(tmp_path, f"a\r\n{text}".encode(codec))
    assert message.startswith("deck.md:2: byte 0x")
    assert "encoding:" in message

    source = f"---\nencoding: {codec}\n---\n{text}\nH:\n<!-- .include: part.md -->"
    for saved_as in codec, "utf-8":
        deck = clean(tmp_path, source.encode(saved_as), {"part.md": text.encode(codec)})
        assert texts(deck) == [[text], [text]]


@pytest.mark.parametrize(
    ("data", "start"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0", "deck.md:3: this is not text"),
        ("é é é\n".encode() + b"\xe9", "deck.md:2: byte 0xE9 is not UTF-8"),
        ("a\nb".encode("utf-16")[:-1], "deck.md:2: byte 0x62 is not UTF-16"),
        (b"---\nencoding: zlib\n---\n", "deck.md:2: unknown encoding zlib"),
        (b"---\nencoding: unicode_escape\n---\n", "deck.md:2: unknown encoding"),
    ],
)
def test_what_cannot_be_read_is_refused(tmp_path, data, start):
    assert refusal(tmp_path, data).startswith(start)
