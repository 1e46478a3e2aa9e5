from pathlib import Path

from solarfuncs.catalogue import reference


def test_the_reference_page_is_current():
    page = (Path(__file__).parents[2] / "docs" / "functions.md").read_text(encoding="utf-8")
    assert page == reference.markdown() + "\n", "run: solarfuncs functions --markdown > docs/functions.md"
