"""What only a page can show of decks for Marp and Slidev."""

from support.command import build_text

MARP = """---
marp: true
paginate: true
_paginate: skip
---
a

---

b

---

<!-- _paginate: hold -->
c
"""
SLIDEV = """---
dialect: slidev
layout: default
theme: serif
---
# Code

```python {*}{maxHeight:'300px'}
LINES
```

---

<p v-click="2">b</p><p v-click="1">a</p><p v-click.hide="2">c</p>
""".replace("LINES", "x = 1\n" * 60)


def test_marps_slides_count_as_in_marp(viewer, tmp_path):
    page, numbers = viewer.open(build_text(tmp_path, MARP)), []
    for _ in range(3):
        number = page.locator(".slide-number")
        numbers.append(number.inner_text().strip() if number.is_visible() else None)
        page.keyboard.press("ArrowRight")
    assert numbers == [None, "1", "1"]


def test_slidevs_code_scrolls_at_its_height_and_its_clicks_keep_their_order(viewer, tmp_path):
    page = viewer.open(build_text(tmp_path, SLIDEV))
    code = page.locator("pre > code").evaluate("e => [e.offsetHeight, e.scrollHeight]")
    heading = page.locator("h1").evaluate("e => parseFloat(getComputedStyle(e).fontSize)")
    assert code[0] == 300 < code[1] and heading == 36
    assert page.locator("section.present").get_attribute("data-fit") in (None, "1")
    for shown in ("c", "ac", "ba"):
        page.keyboard.press("ArrowRight")
        page.wait_for_function(
            """shown => shown === [...document.querySelectorAll(".present > p")]
                .filter(e => getComputedStyle(e).visibility === "visible")
                .map(e => e.textContent).join("")""",
            arg=shown,
        )
