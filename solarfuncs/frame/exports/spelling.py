"""Names and numbers as analysis programs' text files can hold them."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

# Latin for the letters that do not lose an accent and so become Latin.
_CYRILLIC = "абвгґдеєжзиіклмнопрстуфхцчшщъыьэюя"
_SOUNDS = "a b v g g d e ye zh z i i k l m n o p r s t u f kh ts ch sh shch  y  e yu ya"
_SMALL = dict(zip(_CYRILLIC, _SOUNDS.split(" "), strict=True)) | {"ß": "ss", "æ": "ae", "ø": "o", "ł": "l", "đ": "d"}
_LATIN = str.maketrans(_SMALL | {letter.upper(): latin.title() for letter, latin in _SMALL.items() if letter != "ß"})


def legal_names(names: Sequence[str], longest: int, taken: Iterable[str] = ()) -> list[str]:
    """Names of ASCII letters, digits, - and _, that differ from each other and from `taken` in any case.

    >>> legal_names(["Träger 1", "Trager_1", "*STEP, a=b", "Балка 1, юг"], 20)
    ['Trager_1_2', 'Trager_1', 'STEP_a_b', 'Balka_1_yug']
    """
    used = {name.upper() for name in taken}
    plain = [re.sub(r"[^A-Za-z0-9_-]+", "_", _ascii(name)).strip("_-")[:longest] or "M" for name in names]
    legal = list(plain)
    # A name that is legal already is the user's label in their own model, so it has first choice.
    for place in sorted(range(len(names)), key=lambda place: plain[place] != names[place]):
        number = 1
        while legal[place].upper() in used:
            number += 1
            legal[place] = f"{plain[place][: longest - len(str(number)) - 1]}_{number}"
        used.add(legal[place].upper())
    return legal


def remark(text: str) -> str:
    """Text for a comment or a description: one line, with nothing that a format takes for its own punctuation."""
    return " ".join(re.sub(r"[^A-Za-z0-9_.:()/+-]+", " ", _ascii(text)).split()).strip("_")[:110]


def figure(value: float) -> str:
    """A number, short enough for a field of twenty characters."""
    # Ten figures would round a point on a national grid to a millimetre, and distort a small section.
    return f"{value + 0.0:.{15 if 100 < abs(value) < 1e8 else 10}g}"


def figures(*values: float) -> str:
    """Numbers separated by commas."""
    return ", ".join(map(figure, values))


def text_file(lines: Iterable[str]) -> bytes:
    """Lines for a program on Windows."""
    return "".join(f"{line}\r\n" for line in lines).encode("ascii")


def _ascii(text: str) -> str:
    bare = "".join(letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    return bare.translate(_LATIN)
