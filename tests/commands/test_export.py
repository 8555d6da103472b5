"""`livedeck export`."""

import io
import re
import zipfile
from unicodedata import normalize

import pytest
from PIL import Image
from pptx import Presentation
from pypdf import PdfReader
from support import in_process
from support.building import png
from support.command import CHECKOUT, livedeck, write_files

from livedeck.build import build
from livedeck.diagnostics import Report
from livedeck.options import BuildOptions

pytestmark = pytest.mark.browser

DECK = r"""---
title: A & B
author: Someone
theme: paper
reveal: {view: scroll}
---
# Opening

$$\sqrt{x} + \alpha$$

[onward](#/steps) [away](https://example.invalid/)

N:
Mention $\beta$ first.

- then this

H:
<!-- .slide: data-visibility="hidden" -->
## Skipped
H:
<!-- .slide: data-background-color="#123456" -->
## Steps

- apple <!-- .element: class="fragment" -->
- banana <!-- .element: class="fragment" -->

V:
## Closing
"""
DEMOS = """
```python demo
from livedeck.live import Scene
Scene().box(color="#ff0000")
```
H:
```python live manual
print(6 * 7, "printed")
```
H:
```python live
1 / 0
```
H:
```python live
input("Your name? ")
```
H:
```python live raises
[][0]
```
"""


def export(folder, output, *flags, deck=DECK):
    write_files(folder, {"deck.md": deck})
    done = livedeck("export", "deck.md", "-o", output, *flags, cwd=folder)
    assert done.returncode == 0, done.stderr
    return done


def texts(pdf):
    return [" ".join(normalize("NFKC", page.extract_text()).lower().split()) for page in pdf.pages]


def alt_texts(document):
    return [slide.shapes[1].element.nvPicPr.cNvPr.get("descr") for slide in document.slides]


def is_partly_red(picture):
    colours = picture.convert("RGB").getcolors(2**24)
    return sum(count for count, (r, g, b) in colours if r > 2 * max(g, b) + 40) > 5000


def test_pdf(tmp_path):
    done = export(tmp_path, "out/deck.pdf")
    assert (done.stderr, done.stdout) == (
        "Exporting slides (3)\n",
        "Exported 3 pages: out/deck.pdf\n",
    )
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["deck.pdf"]
    pdf = PdfReader(tmp_path / "out/deck.pdf", strict=True)
    assert {(page.mediabox.width, page.mediabox.height) for page in pdf.pages} == {(960, 540)}
    first, second, third = texts(pdf)
    assert "α" in first
    assert "alpha" not in first
    assert "mention" not in first
    assert (second, third) == ("steps apple banana", "closing")
    assert (pdf.metadata.title, pdf.metadata.author) == ("A & B", "Someone")
    opening, steps, [closing] = pdf.outline
    assert [each.title for each in (opening, steps, closing)] == ["Opening", "Steps", "Closing"]
    onward, away = (link.get_object() for link in pdf.pages[0].annotations)
    assert onward["/Dest"][0] == pdf.pages[1].indirect_reference
    assert away["/A"]["/URI"] == "https://example.invalid/"


def test_pdf_with_fragments_and_notes_of_any_length(tmp_path):
    speech = "\n\n".join(f"line {number}" for number in range(60))
    export(tmp_path, "deck.pdf", "--fragments", "--notes", deck=f"{DECK}\nN:\n{speech}")
    pages = texts(PdfReader(tmp_path / "deck.pdf"))
    assert pages[1:4] == ["steps", "steps apple", "steps apple banana"]
    assert {"mention", "β", "first."} <= set(pages[0].split())
    assert pages[4].endswith("line 58 line 59")


def test_pdf_holds_the_demos_and_warns_of_a_failed_one(tmp_path):
    done = export(tmp_path, "deck.pdf", deck=DEMOS)
    pdf = PdfReader(tmp_path / "deck.pdf")
    assert any(is_partly_red(each.image) for each in pdf.pages[0].images)
    # A hole under the canvas would be a mask that a transfer function inverts.
    states = pdf.pages[0]["/Resources"]["/ExtGState"].values()
    assert not any("/TR" in state.get_object().get("/SMask", {}) for state in states)
    assert "42 printed" in texts(pdf)[1]
    assert "your name?" in texts(pdf)[3].replace('"your name?', "")
    assert "indexerror" in texts(pdf)[4]
    assert done.stderr.count("warning") == 1
    assert "deck.md:12: warning: this cell failed" in done.stderr


def test_pptx_in_another_theme(tmp_path):
    export(tmp_path, "deck.pptx", "--theme", "ink")
    document = Presentation(tmp_path / "deck.pptx")
    assert document.slide_width / document.slide_height == pytest.approx(16 / 9)
    assert [slide.shapes.title.text for slide in document.slides] == ["Opening", "Steps", "Closing"]
    notes = document.slides[0].notes_slide.notes_text_frame.text
    assert notes == "Mention $\\beta$ first.\n\n• then this"
    picture = Image.open(io.BytesIO(document.slides[2].shapes[1].image.blob))
    assert picture.size == (2560, 1440)
    assert picture.convert("L").getpixel((1280, 1000)) < 60
    assert alt_texts(document) == [
        "Opening\n$\\sqrt{x} + \\alpha$\nonward away",
        "Steps\napple\nbanana",
        "Closing",
    ]
    with zipfile.ZipFile(tmp_path / "deck.pptx") as package:
        xml = package.read("ppt/presentation.xml").decode()
    # The schema fixes this order.
    lists = re.findall(r"<p:(\w+IdLst|sldSz|notesSz)", xml)
    assert lists == ["sldMasterIdLst", "notesMasterIdLst", "sldIdLst", "sldSz", "notesSz"]
    [link] = re.findall(r'<p:notesMasterId [^>]*r:id="(\w+)"', xml)
    assert document.part.related_part(link) is document.notes_master.part
    assert '<p:sldSz cx="12192000" cy="6858000"/>' in xml


def test_pptx_describes_only_what_each_picture_shows(tmp_path):
    lines = [
        "## Steps", "", "a<br>b\x07 ![a dot](dot.png)", "", "|x|y|", "|-|-|", "|1|2|", "",
        'later <!-- .element: class="fragment" -->',
        "H:", "```python live", "from livedeck.live import Math", "if True:", "    print(6 * 7)",
        "Math('y^2')", "```",
        "H:", '<!-- .slide: data-background-color="red" -->',
    ]  # fmt: skip
    write_files(tmp_path, {"dot.png": png()})
    export(tmp_path, "deck.pptx", "--fragments", deck="\n".join(lines))
    document = Presentation(tmp_path / "deck.pptx")
    before, after, cell, wordless = alt_texts(document)
    assert before == "Steps\na\nb a dot\nx\ty\n1\t2"
    assert after == f"{before}\nlater"
    assert cell.splitlines() == [*lines[11:15], "42", "$\\displaystyle y^2$"]
    assert wordless == "Slide 3"
    assert "notesMaster" not in document.element.xml


def test_pngs_replace_only_their_own_kind(tmp_path):
    folder = tmp_path / "pictures"
    write_files(folder, {"mine.txt": "mine", "slide-009.png": "mine"})
    export(tmp_path, "pictures")
    assert Image.open(folder / "slide-002.png").convert("RGB").getpixel((5, 5)) == (18, 52, 86)

    export(tmp_path, "pictures", deck="---\nreveal: {width: 400, height: 300}\n---\nOne")
    names = {"mine.txt", "slide-001.png", "slide-009.png"}
    assert {path.name for path in folder.iterdir()} == names
    assert Image.open(folder / "slide-001.png").size == (800, 600)

    Image.open(folder / "slide-001.png").rotate(90).save(folder / "slide-001.png")
    edited = (folder / "slide-001.png").read_bytes()
    done = livedeck("export", "deck.md", "-o", "pictures", cwd=tmp_path)
    assert done.returncode == 2
    assert "slide-001.png is in the way" in done.stderr
    assert (folder / "slide-001.png").read_bytes() == edited


def test_a_failure_halfway_keeps_the_earlier_file(tmp_path):
    leave = "Reveal.on('slidechanged', e => e.indexh && location.replace('about:blank'))"
    write_files(tmp_path, {"deck.md": f"a<script>{leave}</script>\nH:\nb", "deck.pdf": "earlier"})
    done = livedeck("export", "deck.md", "-o", "deck.pdf", cwd=tmp_path)
    assert done.returncode == 1
    assert "deck.md:3: error: the page stopped answering" in done.stderr
    assert {path.name for path in tmp_path.iterdir()} == {"deck.md", "deck.pdf"}
    assert (tmp_path / "deck.pdf").read_text() == "earlier"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (". -o a.pdf", "holds 2 decks; export one, such as a.md"),
        ("a.md -o a.pdf --theme nope", "unknown theme 'nope'; use one of: "),
        ("a.md -o a.png", "name a .pdf, a .pptx, or a folder"),
        ("a.md -o b.md", "name a .pdf, a .pptx, or a folder"),
        ("a.md -o pictures --notes", "no room for --notes"),
    ],
)
def test_refusals(tmp_path, arguments, message):
    write_files(tmp_path, {"a.md": "# A", "b.md": "# B"})
    done = in_process.livedeck("export", *arguments.split(), cwd=tmp_path)
    assert done.returncode == 2
    assert message in done.stderr
    assert {path.name for path in tmp_path.iterdir()} == {"a.md", "b.md"}


def test_the_lecture_has_a_page_for_each_slide(tmp_path):
    source = CHECKOUT / "slides" / "quaternions" / "index.md"
    done = livedeck("export", source, "-o", tmp_path / "lecture.pdf")
    assert (done.returncode, "warning" in done.stderr) == (0, False), done.stderr
    slides = build(source, BuildOptions(), Report()).pages[0].deck.slides
    pages = texts(PdfReader(tmp_path / "lecture.pdf"))
    assert len(pages) == len(slides) > 40
    assert all(pages)
    assert (tmp_path / "lecture.pdf").stat().st_size < 10e6
