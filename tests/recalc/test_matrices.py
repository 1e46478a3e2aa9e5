"""The errors that Excel documents for matrices which have no inverse."""

from tests.workbook.made import new_book, recalculated


def test_a_singular_matrix_and_one_that_is_not_square():
    formulas = {"A1": "=INDEX(MINVERSE({1,2;2,4}),1,1)", "A2": "=INDEX(MINVERSE({1,2,3;4,5,6}),1,1)"}
    outcome = recalculated(new_book(formulas))[0]
    assert {failure.place.address: failure.error for failure in outcome.failures} == {"A1": "#NUM!", "A2": "#VALUE!"}
