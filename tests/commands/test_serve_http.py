"""What `livedeck serve` answers, and what it notices, without a browser."""

import re
import socket

import pytest
from support.command import livedeck, write_files
from support.serving import serving

CLIP = bytes(range(256)) * 4


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    deck = '# Hello\n\n<video src="a clip.mp4"></video>\n'
    write_files(folder, {"deck.md": deck, "a clip.mp4": CLIP, "private.txt": "secret"})
    with serving(folder / "deck.md") as server:
        yield server


def url_of(server, suffix):
    return "/" + re.search(rf'"([^"]+\.{suffix})"', server.get().body.decode())[1]


def test_listens_on_loopback_and_serves_the_deck(served):
    assert served.url.startswith("http://127.0.0.1:")
    page = served.get("/?theme=ink")
    assert (page.status, page.headers["Content-Type"]) == (200, "text/html")
    assert b"Hello" in page.body
    assert served.get(method="HEAD").headers["Content-Length"] == str(len(page.body))


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:1", 200),
        ("[::1]:1", 200),
        ("foreign.invalid", 403),
        ("127.0.0.1.foreign.invalid", 403),
        ("localhost@foreign.invalid", 403),
        ("192.0.2.1", 403),
        ("", 403),
    ],
)
def test_answers_only_to_its_own_names(served, host, status):
    assert served.get(Host=host).status == status


@pytest.mark.parametrize(
    "path", ["/deck.md", "/private.txt", "/../private.txt", "/runtime/%2e%2e/private.txt", "/%00"]
)
def test_serves_nothing_but_the_site(served, path):
    assert served.get(path).status == 404


def test_other_pages_cannot_listen_to_builds(served):
    key = {"Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA=="}
    assert served.get("/.livedeck/builds", Origin="http://foreign.invalid", **key).status == 403


@pytest.mark.parametrize(
    ("wanted", "status", "body", "content_range"),
    [
        ("bytes=10-19", 206, CLIP[10:20], "bytes 10-19/1024"),
        ("bytes=1000-", 206, CLIP[1000:], "bytes 1000-1023/1024"),
        ("bytes=1000-9999", 206, CLIP[1000:], "bytes 1000-1023/1024"),
        ("bytes=-4", 206, CLIP[-4:], "bytes 1020-1023/1024"),
        ("bytes=1024-", 416, b"", "bytes */1024"),
        ("bytes=9-2", 200, CLIP, None),
        ("lines=1-2", 200, CLIP, None),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_ranges(served, wanted, status, body, content_range):
    reply = served.get(url_of(served, "mp4"), Range=wanted)
    assert (reply.status, reply.body) == (status, body)
    assert reply.headers["Content-Range"] == content_range


def test_a_busy_default_port_is_skipped(tmp_path):
    write_files(tmp_path, {"deck.md": "# Hello"})
    with serving(tmp_path / "deck.md", ()) as first, serving(tmp_path / "deck.md", ()) as second:
        assert second.port > first.port
        second.wait_for("Hello")


def test_a_busy_chosen_port_is_an_error(tmp_path):
    write_files(tmp_path, {"deck.md": "# Hello"})
    with socket.create_server(("127.0.0.1", 0)) as busy:
        done = livedeck("serve", tmp_path, "--no-open", "--port", busy.getsockname()[1])
    assert done.returncode == 2
    assert "is in use; choose another with --port" in done.stderr


def test_follows_renamed_deleted_and_new_files(tmp_path):
    deck = tmp_path / "deck.md"
    deck.write_text("# First")
    with serving(deck) as server:
        server.wait_for("First")
        (tmp_path / "deck.tmp").write_text("# Again")
        (tmp_path / "deck.tmp").replace(deck)
        server.wait_for("Again")
        deck.unlink()
        deck.write_text("---\ncss: mine.css\n---\n# Styled\n\n![](new/later.svg)")
        server.wait_for("Styled")
        write_files(tmp_path, {"mine.css": "h1 { color: red }", "new/later.svg": "<svg/>"})
        server.wait_for("/mine.")
        server.wait_for("assets/later.")
        assert server.get(url_of(server, "svg")).body == b"<svg/>"


def test_a_folder_gains_and_loses_decks(tmp_path):
    write_files(tmp_path, {"one.md": "# One", "two/index.md": "# Two"})
    with serving(tmp_path) as server:
        server.wait_for("Two", "/two/")
        assert server.get("/two?theme=ink").headers["Location"] == "/two/?theme=ink"
        write_files(tmp_path, {"part/three/index.md": "# Three"})
        server.wait_for("Three", "/part/three/")
        (tmp_path / "two/index.md").unlink()
        server.wait_for("not part of the site", "/two/")
