"""A quaternion written as a sum."""

from ._numbers import Parts


def plain(parts: Parts, spec: str) -> str:
    """All four terms, so that a live read-out keeps its width."""
    text = ""
    for part, symbol in zip(parts, ("", "i", "j", "k"), strict=True):
        digits = format(abs(part), spec)
        negative = part < 0 and digits != format(0.0, spec)
        if symbol:
            unsigned = format(abs(part), spec.replace("+", ""))
            text += f" {'-' if negative else '+'} {unsigned}{symbol}"
        else:
            text = format(part, spec) if negative else digits
    return text


def latex(parts: Parts) -> str:
    """Four significant digits, without terms that are zero or mere rounding beside the rest."""
    noise = max(map(abs, parts)) * 1e-15
    text = ""
    for part, symbol in zip(parts, ("", "i", "j", "k"), strict=True):
        if abs(part) <= noise:
            continue
        digits, _, exponent = f"{abs(part):.4g}".partition("e")
        if exponent:
            digits += rf" \times 10^{{{int(exponent)}}}"
        if symbol:
            digits = symbol if digits == "1" else rf"{digits}\,{symbol}"
        if text:
            text += " - " if part < 0 else " + "
        elif part < 0:
            text = "-"
        text += digits
    return f"${text or 0}$"
