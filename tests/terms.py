"""The order in which the course brings in its terms."""

import re

from explorer.views.glossary import TERMS

PATTERNS = {name: pattern for name, (pattern, _) in TERMS.items()}
PATTERNS |= {word: f"{word}s?" for word in ("center", "stuck", "cell", "target", "round", "level")}
PATTERNS |= {"leaf": "lea(?:f|ves)", "good": "good", "bad": "bad(?! graphs)"}
# Each of these has a box on the map, or is a name whose words are explained later.
NAMES = re.compile(r"Sparsify-Types|Construct-U-Fans|Color-Small")


def terms_in(text):
    return {
        name
        for name, pattern in PATTERNS.items()
        if re.search(rf"(?<![\w-])(?:{pattern})(?!\w)", NAMES.sub("", text), re.I * (len(name) > 2))
    }


def unexplained(stops):
    """`stops` has the place, the text on screen and the bold text. A stop explains what is bold."""
    known, early = set(), {}
    for place, shown, bold in stops:
        known |= terms_in(bold)
        for term in terms_in(shown) - known:
            early.setdefault(term, place)
    return early
