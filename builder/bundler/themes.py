"""The themes part: every theme in one stylesheet, each scoped to its `data-theme`."""

import json
import re
from collections.abc import Iterable, Iterator

from bundler.esbuild import bundle
from bundler.part import Part
from bundler.paths import CHECKOUT, NODE_MODULES

THEMES = CHECKOUT / "themes"

_FONT_LOADING = re.compile(r"""@font-face\s*{[^}]*}|@import\s*(url\([^)]*\)|"[^"]*");""")
_RULE = re.compile(r"[^{}]+{(?:[^{}]|{[^{}]*})*}")
_SELECTOR = re.compile(r"(?:[^,()]|\((?:[^()]|\([^()]*\))*\))+")
_FACE = re.compile(r"@font-face\s*{[^}]*?url\(\./files/([\w-]+\.woff2)\)[^}]*}")


def build(part: Part) -> None:
    catalogue = (THEMES / "catalogue.json").read_bytes()
    names = json.loads(catalogue)
    stock = {name: _stock_rules(name) for name in names["stock"]}
    shared = [rule for rule in stock["black"] if all(rule in each for each in stock.values())]
    rules = list(shared)
    for name, each in stock.items():
        rules += _scoped((rule for rule in each if rule not in shared), f"[data-theme={name}]")
    rules += _scoped(_own_rules(part, "stock"), "[data-design=stock]")
    rules += _scoped(_own_rules(part, "house"), "[data-design=house]")
    for name in names["own"]:
        rules += _scoped(_own_rules(part, name), f"[data-theme={name}]")
    part.credit("reveal.js")
    part.add("themes.css", "\n".join(rules).encode())
    part.add("fonts.css", "\n".join(_font_faces(part)).encode())
    part.add("catalogue.json", catalogue)


def _stock_rules(name: str) -> list[str]:
    css = (NODE_MODULES / f"reveal.js/dist/theme/{name}.css").read_text(encoding="utf-8")
    return [rule.strip() for rule in _RULE.findall(_FONT_LOADING.sub("", css))]


def _own_rules(part: Part, name: str) -> list[str]:
    files = bundle(part, name, str(THEMES / f"{name}.css"), loader={".svg": "dataurl"})
    return _RULE.findall(files[f"{name}.css"].decode())


def _scoped(rules: Iterable[str], scope: str) -> Iterator[str]:
    """`:where` adds no specificity, so an author's CSS wins just as it does over a plain theme."""
    for rule in rules:
        selectors, _, body = rule.partition("{")
        if selectors.startswith("@"):
            yield f"{selectors}{{{''.join(_scoped(_RULE.findall(body), scope))}}}"
            continue
        scoped = (
            f":where({scope})" if each == ":root" else f":where({scope}) {each}"
            for each in _SELECTOR.findall(selectors)
        )
        yield f"{','.join(scoped)}{{{body}"


def _font_faces(part: Part) -> Iterator[str]:
    for package, styles in json.loads((THEMES / "fonts.json").read_bytes()).items():
        folder = NODE_MODULES / package
        part.credit(package)
        for style, subsets in styles.items():
            ending = style if style.endswith("italic") else f"{style}-normal"
            css = (folder / f"{style}.css").read_text(encoding="utf-8")
            faces = {face[1]: face[0] for face in _FACE.finditer(css)}
            # Where ranges overlap, the last face wins: that must be the first subset, latin.
            for subset in reversed(subsets):
                name = f"{folder.name}-{subset}-{ending}.woff2"
                file = part.add(name, (folder / "files" / name).read_bytes())
                face = re.sub(r"src:[^;]*", f'src:url({file}) format("woff2")', faces[name])
                yield re.sub(r"\s*\n\s*", "", face)
