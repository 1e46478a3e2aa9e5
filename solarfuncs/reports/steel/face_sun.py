"""The governing sun of a sheet that has one face: by season, and on the face's back."""

from collections.abc import Mapping
from typing import NamedTuple

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.codes.building_code import Face
from solarfuncs.heat.design_light import scattering_sun
from solarfuncs.reports.steel.balance import declination_cells
from solarfuncs.reports.steel.methods import CLEARLY_WORSE
from solarfuncs.reports.steel.orientation import attitude_text
from solarfuncs.reports.steel.search import Found, Sought, add_search
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.references import as_cells
from solarfuncs.workbook.text import text


class FaceSun(NamedTuple):
    """`found` has a row for each season, then one for the first season's sun on `reverse`, which is the back."""

    found: Found
    reverse: Face
    # By season, the cosine of the zenith angle for `clear_sky_light`.
    scattering: list[Values]

    def back_caution(self, back: Values) -> tuple[Values, Values]:
        """No method counts light on an open back, which is the sunny side of a canopy's soffit or a free screen."""
        on_face = self.found.beam[0]
        on_back = self.found.beam[-1]
        caution = text(
            "Sun on the open back is left out, and may be {:.0f} W/m² against the face's {:.0f}. Unless the back is "
            "shaded, check it as the face: it {}.",
            *(on_back, on_face, attitude_text(self.reverse.tilt, self.reverse.azimuth)),
        )
        return (back == "open") & (on_back > CLEARLY_WORSE * on_face), caution


def add_face_sun(book: Book, face: Face, seasons: Mapping[str, tuple[Values, Values]]) -> FaceSun:
    """The Search page. `seasons` has the first and last day of each, by its name."""
    page = book.table_page("Search", "The search for the governing sun", landscape=True)
    page.leave_out_of_print()
    back = face._replace(tilt=180 - face.tilt, azimuth=face.azimuth + where(face.azimuth > 0, -180, 180))
    rows = [(name, face.tilt, face.azimuth, *days) for name, days in seasons.items()]
    rows.append(("the back", back.tilt, back.azimuth, *next(iter(seasons.values()))))
    labels, tilts, azimuths, firsts, lasts = map(as_cells, zip(*rows, strict=True))
    sought = Sought(labels, face.latitude, tilts, azimuths, face.gamma, firsts, lasts)
    found = add_search(page, page, sought)
    scattering = [
        scattering_sun(found.beam[n], found.cos_zenith[n], face.latitude, face.tilt, declination_cells(book, *days))
        for n, days in enumerate(seasons.values())
    ]
    return FaceSun(found, back, [book.working_cell("cos λ for scattered light", cosine) for cosine in scattering])
