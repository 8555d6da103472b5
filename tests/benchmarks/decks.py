"""The same slides for each tool: a heading, a list, three formulas, and code on every fifth."""

FRONT_MATTER = {"livedeck": "", "mkslides": "", "marp": "---\nmarp: true\nmath: katex\n---\n\n"}


def slide(n):
    text = f"""## Slide {n}: rotations in step {n}

- The angle $\\theta_{{{n}}} = {n}\\pi / 7$ sets **how far** it turns
- Its norm is $\\lVert q_{{{n}}} \\rVert = \\sqrt{{w^2 + {n}x^2}}$, as *expected*
- A third point, number {n}, with a [link](#/0)

$$
q_{{{n}}} = \\cos\\frac{{\\theta}}{{{n + 1}}} +
  \\sum_{{k=1}}^{{{n}}} n_k \\sin\\frac{{\\theta}}{{2}}
$$
"""
    code = f"""
```python
def step_{n}(a, b, t=0.5):
    d = a.inverse() * b  # step {n}
    return a * d ** (t * {n})
```
"""
    return text + code * (n % 5 == 0)


def write_deck(folder, tool, count):
    """Each in a folder of its own, since mkslides copies whatever lies beside a deck."""
    path = folder / f"{tool}-{count}" / "deck.md"
    path.parent.mkdir(exist_ok=True)
    slides = "\n---\n\n".join(slide(n) for n in range(1, count + 1))
    path.write_text(FRONT_MATTER[tool] + slides, encoding="utf-8")
    return path
