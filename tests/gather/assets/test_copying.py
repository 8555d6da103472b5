import base64
import posixpath
import re
import unicodedata

import pytest
from support.building import built, png

PICTURE = png()

WAYS_TO_NAME_A_FILE = [
    "![](fig/a b.png)",
    "![](fig/a%20b.png)",
    "![](<fig/a b.png>)",
    "![](fig\\a b.png)",
    "![](./fig/../fig/a%20b.png?raw=true)",
    "![](/fig/a%20b.png)",
    "![x][ref]\n\nH:\n\nNext\n\n[ref]: fig/a%20b.png",
    '<img src="fig/a b.png">',
    "<IMG alt='1 > 0' SRC='fig/a b.png'/>",
    "<img src=fig/a%20b.png>",
    '<img data-src="fig/a b.png">',
    '<img srcset="fig/a%20b.png 2x">',
    '<video src="fig/a b.png"></video>',
    '<video poster="fig/a b.png"></video>',
    '<video><source src="fig/a b.png"></video>',
    '<object data="fig/a b.png"></object>',
    '<svg><image href="fig/a b.png"/></svg>',
    '<!-- .slide: data-background="fig/a b.png" -->\ntext',
    '<!-- .slide: data-background-image="fig/a b.png" -->\ntext',
    '<!-- .slide: data-background-video="fig/a b.png" -->\ntext',
    "<div style=\"background: url('fig/a b.png')\">text</div>",
    "<style>h1 { background: url(fig/a\\ b.png) }</style>\n\ntext",
    "[the picture](fig/a%20b.png)",
    "text\nN:\n![](fig/a%20b.png)",
]


@pytest.mark.parametrize("text", WAYS_TO_NAME_A_FILE)
def test_a_named_file_is_copied_or_embedded(tmp_path, text):
    files = {"deck.md": text, "fig/a b.png": PICTURE}
    folder = built(tmp_path, files)
    [(name, content)] = folder.assets.items()
    assert re.fullmatch(r"assets/a-b\.[0-9a-f]{10}\.png", name)
    assert content == PICTURE
    assert name in folder.slides
    assert folder.warnings == []

    single = built(tmp_path, files, single_file=True)
    assert list(single.site.files) == ["index.html"]
    assert f"data:image/png;base64,{base64.b64encode(PICTURE).decode()}" in single.slides


@pytest.mark.parametrize(
    "text",
    [
        '`<img src="x.png">`',
        '```html\n<img src="x.png">\n```',
        "```css\na { background: url(x.png) }\n```",
        '<!-- <img src="x.png"> -->\ntext',
        '<textarea><img src="x.png"></textarea>',
        '<!-- .slide: data-background="#123" -->\n[a](#/1) [b](?theme=sky) [c](mailto:a@b.example)',
        '<!-- .slide: data-background="rgba(0, 0, 0, 0.5)" -->\n[a](https://example.org/x.png)',
    ],
)
def test_what_only_looks_like_a_file_is_left_alone(tmp_path, text):
    result = built(tmp_path, {"deck.md": text, "x.png": PICTURE})
    assert (result.assets, result.warnings) == ({}, [])


def test_each_candidate_of_a_srcset_is_copied(tmp_path):
    files = {"deck.md": '<img srcset="a.png, b.png 2x,c.png 3x">'}
    result = built(tmp_path, files | {f"{name}.png": PICTURE for name in "abc"})
    assert 'srcset="{}, {} 2x, {} 3x"'.format(*sorted(result.assets)) in result.slides


def test_the_hash_follows_the_content(tmp_path):
    names = [
        set(built(tmp_path, {"deck.md": "![](a.png)", "a.png": png(color)}).assets)
        for color in ("red", "blue", "red")
    ]
    assert names[0] == names[2] != names[1]


def test_the_wrong_case_works_with_a_warning(tmp_path):
    result = built(tmp_path, {"deck.md": "# A\n\n![](Fig/A.PNG)", "fig/a.png": PICTURE})
    assert list(result.assets.values()) == [PICTURE]
    [warning] = result.report.warnings
    assert (warning.location.line, "fig/a.png" in warning.message) == (3, True)


@pytest.mark.parametrize(
    "name", [unicodedata.normalize("NFD", "año 회전.png"), "50%.png", "a,b.png"]
)
def test_odd_names(tmp_path, name):
    text = f'<img src="{unicodedata.normalize("NFC", name)}">'
    result = built(tmp_path, {"deck.md": text, name: PICTURE})
    assert (list(result.assets.values()), result.warnings) == ([PICTURE], [])


def test_each_missing_file_is_named_at_its_own_line(tmp_path):
    lines = [
        "---", "title: T", "css: gone.css", "---",
        "```", "![](a.png)", "```", "",
        "![](data.png)", "", "![](a.png)", "", "![](a.png)",
        "H:", "[b](b.pdf)", "", "![][far]",
        "H:", "text", "", "[far]: far.png",
    ]  # fmt: skip
    result = built(tmp_path, {"deck.md": "\n".join(lines), "data.png": PICTURE})
    assert [each[1:] for each in result.warnings] == [
        (3, "asset"), (11, "asset"), (13, "asset"), (15, "link"), (21, "asset"),
    ]  # fmt: skip
    assert result.slides.count("Missing%20file") == 3


def test_remote_content_is_listed_and_waits_for_its_slide(tmp_path):
    text = '![](https://example.org/a.png)\n\n<iframe src="//example.org/v?a=1&copy=2"></iframe>'
    result = built(tmp_path, {"deck.md": text})
    assert result.warnings == [("deck.md", 1, "network"), ("deck.md", 3, "network")]
    assert 'data-src="https://example.org/v?a=1&amp;copy=2"' in result.slides
    assert ' src="http' not in result.slides


def test_stylesheets_bring_their_files_along(tmp_path):
    result = built(
        tmp_path,
        {
            "deck.md": "---\ncss: css/a.css\n---\ntext",
            "css/a.css": '@import "b.css";\n/* url(no.png) */\np { background: url(gone.png) }',
            "css/b.css": b'\xe9 @import "a.css";\nh1 { background: url("../fig/x.png#part") }',
            "fig/x.png": PICTURE,
        },
    )
    a, b, picture = sorted(result.assets)
    assert a in result.text()
    assert f'@import url("{posixpath.basename(b)}")'.encode() in result.assets[a]
    assert f'url("{posixpath.basename(picture)}#part")'.encode() in result.assets[b]
    assert result.assets[b].startswith(b"\xe9")
    assert result.warnings == [("a.css", 3, "asset"), ("b.css", 1, "asset")]


def test_an_included_file_names_files_from_its_own_folder(tmp_path):
    files = {
        "deck.md": "<!-- .include: parts/one.md -->",
        "parts/one.md": "![](x.png)",
        "parts/x.png": PICTURE,
        "x.png": png("blue"),
    }
    assert list(built(tmp_path, files).assets.values()) == [PICTURE]


def test_a_sketch_finds_its_files_under_their_own_names(tmp_path):
    files = {
        "deck.md": "---\nscripts: js/sketch.js\nfiles: frames/*.png\n---\ntext",
        "js/sketch.js": "loadImage('fig/a.png'); load('.secret.txt', 'deck.md', 'absent.png')",
        "fig/a.png": PICTURE,
        "frames/1.png": PICTURE,
        ".secret.txt": "secret",
    }
    result = built(tmp_path, files)
    copied = {name for name in result.site.files if not name.startswith(("runtime/", "assets/"))}
    assert copied == {"index.html", "livedeck-offline.js", "fig/a.png", "frames/1.png"}
    assert result.warnings == []


def test_an_embedded_page_keeps_its_layout(tmp_path):
    files = {
        "deck.md": '<iframe src="demo/page.html?speed=2"></iframe>',
        "demo/page.html": '<script src="../lib/a.js"></script><a href="page.html">again</a>',
        "lib/a.js": 'fetch("data.json")',
        "demo/data.json": "{}",
        "demo/unused.txt": "",
    }
    result = built(tmp_path, files)
    assert {name.split("/", 2)[2] for name in result.assets} == {
        "demo/page.html", "lib/a.js", "demo/data.json",
    }  # fmt: skip
    assert "/demo/page.html?speed=2" in result.slides
