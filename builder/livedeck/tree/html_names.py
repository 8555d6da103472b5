"""What HTML says about its elements."""


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


HEADINGS = _names("h1 h2 h3 h4 h5 h6")
VOID = _names("area base br col embed hr img input link meta param source track wbr")
TABLE_PARTS = _names("caption col colgroup tbody td tfoot th thead tr")
BLOCKS = (
    HEADINGS
    | TABLE_PARTS
    | _names(
        "address article aside blockquote center dd details dialog dir div dl dt fieldset "
        "figcaption figure footer form header hgroup hr li listing main menu nav ol p pre search "
        "section summary table ul xmp"
    )
)
MEDIA = _names("audio canvas embed iframe img object picture svg video")
# A line that begins with one of these is not wrapped in a paragraph.
STANDALONE = BLOCKS | (MEDIA - {"img"}) | _names("link meta noscript script source style track")
# These hold a line of text, not blocks.
TEXT_HOLDERS = HEADINGS | _names("caption dt figcaption p summary")
OPTIONAL_END = TABLE_PARTS | _names("dd dt li optgroup option p rp rt")
# Browsers read all that follows one of these as text, until its end tag.
RAW_TEXT = _names("iframe noembed noframes noscript xmp")
DOCUMENT = _names("body frame frameset head html")
KNOWN = (
    VOID
    | STANDALONE
    | OPTIONAL_END
    | RAW_TEXT
    | _names(
        "a abbr acronym b bdi bdo big button cite code data datalist del dfn em font i ins kbd "
        "label legend map mark marquee math meter nobr output progress q ruby s samp select small "
        "span strike strong sub sup template time tt u var"
    )
)
