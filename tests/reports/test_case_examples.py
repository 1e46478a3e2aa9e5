"""Which of a case's inputs still count as the example's."""

from solarfuncs.reports.case_input.draft import gather
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.saved import SavedWorkbook
from tests.reports.test_girder import edited


def test_own_values_shorten_the_list():
    listed = gather(Book("girder", {"own_values": "depth, wind"})).example_inputs()
    assert "latitude" in listed and not {"depth", "wind"} & set(listed)


def test_the_clock_follows_a_typed_longitude_unless_it_is_typed_too(tmp_path):
    for cells, is_example in ({"longitude": 151.2}, True), ({"longitude": 151.2, "utc_offset": 10}, False):
        draft = gather(Book("girder", saved=SavedWorkbook(edited(tmp_path / "site.xlsx", **cells))))
        assert draft.entries["site.utc_offset"] == 10
        assert ("utc_offset" in draft.example_inputs()) == is_example


def test_headers_can_be_named_as_on_other_sheets():
    draft = gather(Book("girder", {"file": "site.csv", "column_names": "temp_air=Luft; wind=FF"}))
    assert draft.entries["weather.columns"] == {"temp_air": "Luft", "wind": "FF"}
