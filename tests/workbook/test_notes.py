"""Notes are placed and coloured by their level, whatever their words."""

import pytest

from solarfuncs.catalogue.notes import Level, Note
from solarfuncs.workbook.book import Book

CAUTION = Note("The record is short.", Level.WARNING)
REMARK = Note("Warning lights are not modelled.")


@pytest.fixture
def page():
    return Book("trial").page("Calc", "Trial")


def shown(part):
    return [(line.items[0].ref.value, line.items[0].style) for line in part.blocks]


def test_a_list_is_placed_by_level(page):
    page.notes([REMARK, CAUTION, "Plain text."])
    assert shown(page.top) == [(CAUTION, "warning")]
    assert shown(page) == [(REMARK, "note"), ("Plain text.", "note")]


def test_a_note_alone_is_its_own_condition(page):
    page.warning(REMARK)
    page.warning(CAUTION)
    assert shown(page) == [(CAUTION, "warning")]


def test_a_condition_needs_its_text(page):
    with pytest.raises(TypeError):
        page.warning(True)


def test_a_warning_among_the_assumptions_is_red(page):
    page.assumptions([REMARK, CAUTION])
    assert shown(page)[-2:] == [(REMARK, "note"), (CAUTION, "warning")]
