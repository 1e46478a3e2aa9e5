"""The files that a calc sheet's cells name, and finding them when the sheet has been parted from them."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from solarfuncs.catalogue.errors import InputError

# The files that were given on the command line are recorded under this name. Any other name is an input's.
GIVEN_FILES = "source_files"


@dataclass(frozen=True)
class NamedFiles:
    """The paths in one input, as they are typed there."""

    key: str
    names: tuple[str, ...]

    def missing_from(self, folders: Sequence[Path]) -> list[str]:
        return [Path(name).name for name in self.names if not _find(name, folders)]

    def located(self, folders: Sequence[Path], chosen: Sequence[Path] = ()) -> list[Path] | None:
        """Every file, or None while one is missing. A chosen file of a new name stands for those that are missing."""
        beside = [path.parent for path in chosen]
        found = [_find(name, folders) or _find(Path(name).name, beside) for name in self.names]
        others = [path for path in chosen if path.name not in {Path(name).name for name in self.names}]
        return [*filter(None, found), *others] if all(found) or others else None


def _find(name: str, folders: Sequence[Path]) -> Path | None:
    return next((folder / name for folder in folders if (folder / name).is_file()), None)


def missing_files(workbook: Path, failure: str) -> NamedFiles | None:
    """The input that names a file which is not there, and which the report's failure names too."""
    # Imported here, to keep openpyxl out of the wait for an add-in's first answer.
    from solarfuncs.workbook.saved import SavedWorkbook
    from solarfuncs.xlsx.package import MAIN, read_package

    package = read_package(workbook)
    saved = SavedWorkbook(workbook)
    for element in package.tree(package.workbook).iter(f"{{{MAIN}}}definedName"):
        key = element.get("name", "")
        with suppress(InputError, OSError):
            texts = [cell for cell in saved.cells(key) if isinstance(cell, str)]
            entries = texts if key == GIVEN_FILES else [entry for text in texts for entry in text.split(";")]
            named = NamedFiles(key, tuple(name for entry in entries if (name := entry.strip().strip('"'))))
            if any(Path(name).suffix and name in failure for name in named.missing_from([workbook.parent])):
                return named
    return None
