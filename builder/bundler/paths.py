"""Where the bundler's inputs lie."""

from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
WEB = CHECKOUT / "builder" / "web"
NODE_MODULES = WEB / "node_modules"
