import pytest

from tests.compatibility.interface import breaks, current, released


def test_all_that_was_released_still_holds_and_all_that_is_new_is_pinned():
    now = current()
    assert breaks(released(), now) == []
    assert now == released(), "run: python -m tests.compatibility.interface"


@pytest.mark.parametrize(
    ("subject", "items", "is_break"),
    [
        ("F arguments", ["day", "k=1", "unit=None"], False),
        ("F arguments", ["day", "k=1", "unit"], True),
        ("F arguments", ["day", "k=2"], True),
        ("F arguments", ["day", "unit=None", "k=1"], True),
        ("roof --json .", ["bow", "delta_t"], False),
        ("roof --json .", ["rise"], True),
    ],
)
def test_what_counts_as_a_break(subject, items, is_break):
    old = {"F arguments": ["day", "k=1"], "roof --json .": ["delta_t"]}
    assert bool(breaks(old, old | {subject: items})) == is_break
