import pytest
from support.loading import clean, formulas, text_of


@pytest.mark.parametrize(
    "tex",
    [
        r"\begin{matrix} a \\ b \end{matrix}",
        r"\begin{matrix}a\\b\\cos\\dx^{2}\\[2pt]c\end{matrix}",
        r"\begin{aligned} a &= 1 \\ b &= 2 \\area &= 3\end{aligned}",
        r"\{x\}",
        r"a_1 * b_2 * c_3",
        r"\text{file\_a}",
        r"a<b, c>d",
        r"\$5",
        r"f[a](b)",
    ],
)
@pytest.mark.parametrize("form", ["${}$", "$${}$$", "`${}$`", r"\({}\)", "H:⏎<p>⏎${}$⏎</p>"])
def test_plain_tex_arrives_untouched(tmp_path, tex, form):
    assert formulas(clean(tmp_path, form.format(tex)).slides[0].html) == [tex]


@pytest.mark.parametrize(
    ("source", "found"),
    [
        (r"$\\alpha\_{1} + \beta^{\*}$", [r"\alpha_{1} + \beta^{*}"]),
        (r"$\\{a\\}$ $x\_1 \{b\}$ $\\pi$", [r"\{a\}", r"x_1 \{b\}", r"\pi"]),
        (r"\\begin{a}⏎b \\\\⏎c⏎\\end{a}", ["\\begin{a}\nb \\\\\nc\n\\end{a}"]),
        (r"\begin{a}⏎b \\⏎c⏎\end{a}", ["\\begin{a}\nb \\\\\nc\n\\end{a}"]),
        (r"$$\begin{a} b\_1 \\ c \end{a}$$", [r"\begin{a} b_1 \\ c \end{a}"]),
        (r"\\[x\\], \[y\], \(z\), \\(w\\)", ["x", "y", "z", "w"]),
        (r"`$\\alpha\_1$`", [r"\\alpha\_1"]),
        ("`where $x$ is` `$a$,$b$`", ["x", "a", "b"]),
        ("$$⏎a⏎=⏎- b⏎$$", ["a\n=\n- b"]),
        ("> $$⏎> a⏎> $$", ["a"]),
        ("$ a $, $b$$c$, 2$d$", ["a", "b", "c", "d"]),
        (r"$a \text{ if $b$}$", [r"a \text{ if $b$}"]),
        ("It costs $5, and $x$ is free", ["x"]),
        ("a | b⏎-|-⏎$|x|$ | c", ["|x|"]),
        ("<p>$a &lt; b$</p>", ["a < b"]),
    ],
)
def test_formulas_are_found(tmp_path, source, found):
    [slide] = clean(tmp_path, source).slides
    assert formulas(slide.html) == found
    assert slide.features == {"math"}


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("From $5 to $10", None),
        ("$5-$10, or 5$ to 10$, or US$ 5 and US$ 6", None),
        ("$HOME/$USER and $PATH", None),
        ("`$HOME` `$ ls` `echo $a $b` `$(a).b($c)`", "$HOME $ ls echo $a $b $(a).b($c)"),
        ("``$x$``", "$x$"),
        (r"\$x\$", "$x$"),
        (r"\[12\] \[sic\]", "[12] [sic]"),
        ("- a$⏎- b$", "a$ b$"),
        ("$a⏎⏎b$", "$a b$"),
    ],
)
def test_what_is_no_formula(tmp_path, source, text):
    [slide] = clean(tmp_path, source).slides
    assert (text_of(slide.html), slide.features) == (text or source, frozenset())


@pytest.mark.parametrize(
    ("reading", "found"),
    [("plain", [r"\\alpha\_1", r"a\\b"]), ("escaped", [r"\alpha_1", r"a\b"])],
)
def test_front_matter_forces_a_reading(tmp_path, reading, found):
    deck = clean(tmp_path, rf"---⏎tex: {reading}⏎---⏎$\\alpha\_1$ $a\\b$")
    assert formulas(deck.slides[0].html) == found


def test_a_formula_knows_its_line_and_whether_it_is_displayed(tmp_path):
    slide = clean(tmp_path, "a⏎H:⏎⏎$$⏎a<b⏎$$⏎N:⏎⏎$c$").slides[1]
    assert '<span class="math display" data-tex="a&lt;b" data-line="0">a&lt;b</span>' in slide.html
    assert '<span class="math" data-tex="c" data-line="5">' in slide.notes
    assert slide.locations[5].line == 9
