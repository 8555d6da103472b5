"""The little of WebSocket (RFC 6455) that it takes to send text to a page.

An event stream would be simpler, but a browser allows six of those to one server, and then stalls.
"""

import base64
import hashlib
import struct

_HANDSHAKE_SALT = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"
_FINAL_TEXT = 0x81


def accept_key(key: str) -> str:
    digest = hashlib.sha1((key + _HANDSHAKE_SALT).encode(), usedforsecurity=False).digest()
    return base64.b64encode(digest).decode()


def text_frame(text: str) -> bytes:
    data = text.encode()
    if len(data) < 126:
        return struct.pack("!BB", _FINAL_TEXT, len(data)) + data
    if len(data) < 2**16:
        return struct.pack("!BBH", _FINAL_TEXT, 126, len(data)) + data
    return struct.pack("!BBQ", _FINAL_TEXT, 127, len(data)) + data
