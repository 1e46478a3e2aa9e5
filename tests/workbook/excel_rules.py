"""What Excel requires of a file to open it without offering a repair, as far as it can be checked without Excel.

openxml-audit checks each part against the schemas of the Open XML SDK. The rules here are those beyond the schemas.
"""

import itertools
import posixpath
import re
import tempfile
from collections import Counter
from pathlib import Path

from openpyxl.utils import FORMULAE
from openxml_audit import OpenXmlValidator, ValidationSeverity

from solarfuncs.catalogue.formulas import legal_name
from solarfuncs.recalc import syntax
from solarfuncs.xlsx.areas import area_of, split_sheet
from solarfuncs.xlsx.package import CONTENT_TYPES, RELATIONSHIPS, Package
from solarfuncs.xlsx.sheet_xml import STORED_ERRORS, position_of

# The schema check takes the first rows of a long sheet, whose later rows are like them.
_ROWS_FOR_SCHEMA = 12
_FUNCTIONS_OF_2007 = {*FORMULAE, "DATEDIF"} - {"ECMA.CEILING"}


def faults(workbook, *, schemas=True):
    """A sentence for each fault in the bytes of an .xlsx file."""
    package = Package(workbook)
    found = [*_package_faults(package), *_workbook_faults(package)]
    for name, part in package.worksheets().items():
        found += [f"{name}: {fault}" for fault in _sheet_faults(package, package.tree(part))]
    for part in package.parts:
        if re.search(r"charts/chart\d+\.xml$", part):
            found += [f"{part}: {fault}" for fault in _chart_faults(package, package.tree(part))]
    return list(dict.fromkeys([*found, *(_schema_faults(package) if schemas else ())]))


def _schema_faults(package):
    for part in package.worksheets().values():
        rows = itertools.count()
        shorter = re.sub(
            r"<row\b[^>]*?(/>|>.*?</row>)",
            lambda row, rows=rows: row[0] * (next(rows) < _ROWS_FOR_SCHEMA),
            package.text(part),
            flags=re.S,
        )
        package.write(part, shorter)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"book{package.extension}")
        path.write_bytes(package.to_bytes())
        errors = OpenXmlValidator().validate(path).errors
    # ECMA-376 lets a font's properties come in any order, which the SDK's schema does not.
    errors = [e for e in errors if e.severity is ValidationSeverity.ERROR and not re.search(r"/font\[\d+]$", e.path)]
    return [f"{error.part_uri} {error.path}: {error.description}" for error in errors]


def _repeated(items):
    return [item for item, count in Counter(items).items() if count > 1]


def _package_faults(package):
    types = package.tree(CONTENT_TYPES)
    overrides = [entry.get("PartName")[1:] for entry in types.iterfind("{*}Override")]
    defaults = {entry.get("Extension").lower() for entry in types.iterfind("{*}Default")} - {"xml"}
    yield from (f"{part} has two content types" for part in _repeated(overrides))
    yield from (f"{part} has a content type but is missing" for part in overrides if part not in package.parts)
    for part in ["", *package.parts]:
        links = package.relationships(part)
        for link in links.values():
            if link.external:
                continue
            if link.target not in package.parts:
                yield f"{part} refers to {link.target}, which is missing"
            elif link.target not in overrides and posixpath.splitext(link.target)[1][1:].lower() not in defaults:
                yield f"{link.target} has no content type"
        if part.endswith(".xml"):
            attributes = (item for element in package.tree(part).iter() for item in element.attrib.items())
            used = {value for key, value in attributes if key.startswith(f"{{{RELATIONSHIPS}}}") and value}
            yield from (f"{part} uses the relationship {key}, which is missing" for key in used - links.keys())


def _workbook_faults(package):
    root = package.tree(package.workbook)
    tabs = root.findall("{*}sheets/*")
    for name in (tab.get("name") for tab in tabs):
        if not re.fullmatch(r"(?!')[^][:*?/\\]{1,31}(?<!')", name) or name.lower() == "history":
            yield f"{name} is not a legal name for a sheet"
    for key in ("name", "sheetId"):
        yield from (f"two sheets have the {key} {same}" for same in _repeated(tab.get(key).lower() for tab in tabs))
    if all(tab.get("state", "visible") != "visible" for tab in tabs):
        yield "no sheet is visible"
    names = root.findall("{*}definedNames/*")
    keys = ((entry.get("name").lower(), entry.get("localSheetId")) for entry in names)
    yield from (f"the name {name} is defined twice" for name, _ in _repeated(keys))
    for entry in names:
        name = entry.get("name")
        if not _is_legal(name) or int(entry.get("localSheetId", 0)) >= len(tabs) or len(entry.get("comment", "")) > 255:
            yield f"the name {name} is not legal"
        yield from (f"the name {name}: {fault}" for fault in _formula_faults(package, entry.text or ""))


def _is_legal(name):
    return re.fullmatch(r"[^\W\d][\w.]{0,254}", name) and legal_name(name) == name


def _formula_faults(package, formula):
    if not formula or formula.startswith("=") or len(formula) >= 8192:
        yield f"a formula is empty, starts with =, or is too long ({len(formula)} characters)"
    try:
        terms = syntax.parse(formula)
    except syntax.UnreadableFormula as error:
        yield str(error)
        return
    if syntax.nesting(terms) > syntax.DEEPEST_NESTING:
        yield "a formula is nested more than 64 deep"
    for term in syntax.every_term(terms):
        if isinstance(term, syntax.Bracket):
            yield from _call_faults(package, term)
        elif term.kind == "Text" and len(term.text[1:-1].replace('""', '"')) > 255:
            yield "a formula holds text of more than 255 characters"
        elif term.kind == "Array" and re.search(r"[(]", re.sub(r'"[^"]*"', "", term.text)):
            yield f"the array {term.text[:40]} holds more than constants"
        elif term.kind == "Range" and (sheet := split_sheet(term.text)[0]) and f'name="{sheet}"' not in _names(package):
            yield f"a formula refers to the sheet {sheet}, which is missing"


def _names(package):
    """The workbook's part with its entities read, in which each sheet and defined name stands as name="..."."""
    if not hasattr(package, "names"):
        package.names = " ".join(f'name="{entry.get("name")}"' for entry in package.tree(package.workbook).iter())
    return package.names


def _call_faults(package, call):
    name = call.name.upper()
    known = not name or name in _FUNCTIONS_OF_2007 or name.startswith("_XL") or syntax.our_name(call)
    if not known and f'name="{call.name}"' not in _names(package):
        yield f"{call.name} is unknown, or needs the prefix _xlfn."
    if len(call.arguments) > 255:
        yield f"{call.name} has more than 255 arguments"
    variables = {"LET": call.arguments[:-1:2], "LAMBDA": call.arguments[:-1]}.get(call.function, [])
    for variable in map(syntax.spell, variables):
        if not re.match(r"_xl(pm|op)\.", variable) or not _is_legal(variable[6:]):
            yield f"{variable} is not a legal variable"


def _sheet_faults(package, sheet):
    styles = [len(package.tree(part).find("{*}cellXfs")) for part in package.related(package.workbook, "styles")]
    cells = sheet.findall("{*}sheetData/*/{*}c")
    positions = [position_of(cell.get("r")) for cell in cells]
    rows = [int(row.get("r")) for row in sheet.iterfind("{*}sheetData/*")]
    if any(a >= b for order in (positions, rows) for a, b in itertools.pairwise(order)):
        yield "rows or cells are out of order or repeated"
    has_metadata = bool(package.related(package.workbook, "sheetMetadata"))
    shapes = {}
    for cell in cells:
        if int(cell.get("s", 0)) >= max(styles, default=1) or (cell.get("cm") and not has_metadata):
            yield f"{cell.get('r')} refers to a style or metadata that is missing"
        if not _is_stored_well(cell):
            yield f"{cell.get('r')} stores a value that does not fit its type, or too long a text"
        for formula in cell.iterfind("{*}f"):
            if formula.get("t") == "array" and formula.get("ref", "").partition(":")[0] != cell.get("r"):
                yield f"{cell.get('r')} is not the first cell of its array formula"
            if formula.text:
                shapes[len(formula.text), re.sub(r"\d+", "", formula.text)] = formula.text
    rules = [e.text or "" for tag in ("formula", "formula1", "formula2") for e in sheet.iterfind(f".//{{*}}{tag}")]
    for formula in [*shapes.values(), *rules]:
        yield from _formula_faults(package, formula)
    yield from _layout_faults(sheet)
    yield from _validation_faults(sheet)


def _is_stored_well(cell):
    kind, value = cell.get("t", "n"), cell.findtext("{*}v") or ""
    if kind in ("str", "inlineStr"):
        return len(value + "".join(text.text or "" for text in cell.iterfind(".//{*}t"))) <= 32767
    patterns = {"n": r"(-?[\d.]+([eE][-+]?\d+)?)?", "b": "[01]", "s": r"\d+", "d": ".+"}
    return value in STORED_ERRORS if kind == "e" else re.fullmatch(patterns[kind], value)


def _overlapping(addresses):
    taken = Counter(place.address for address in addresses for place in area_of("", address).places())
    return [address for address, count in taken.items() if count > 1][:1]


def _layout_faults(sheet):
    merged = [entry.get("ref") for entry in sheet.iterfind("{*}mergeCells/*")]
    arrays = [f.get("ref") for f in sheet.iterfind(".//{*}f[@t='array']") if ":" in f.get("ref", "")]
    yield from (f"merged cells or arrays overlap at {address}" for address in _overlapping([*merged, *arrays]))
    columns = [n for c in sheet.iterfind("{*}cols/*") for n in range(int(c.get("min")), int(c.get("max")) + 1)]
    if _repeated(columns) or any(float(column.get("width", 0)) > 255 for column in sheet.iterfind("{*}cols/*")):
        yield "columns are described twice, or are wider than 255"
    if any(float(row.get("ht", 0)) > 409.5 for row in sheet.iterfind("{*}sheetData/*")):
        yield "a row is higher than 409 points"
    if len(sheet.findall("{*}rowBreaks/*")) > 1023:
        yield "there are more than 1023 page breaks"
    if any(len(entry.text or "") > 255 for entry in sheet.iterfind("{*}headerFooter/*")):
        yield "a header or footer has more than 255 characters"
    for rule in sheet.iterfind(".//{*}cfRule/{*}formula"):
        if re.search(r"[!{]", re.sub(r'"[^"]*"|#[A-Z/0]+!', "", rule.text)):
            yield "a conditional format refers to another sheet or holds an array"


def _validation_faults(sheet):
    rules = sheet.findall("{*}dataValidations/*")
    addresses = [address for rule in rules for address in rule.get("sqref", "").split()]
    yield from (f"{address} has two validations" for address in _overlapping(addresses))
    for rule in rules:
        for key, most in {"errorTitle": 32, "promptTitle": 32, "error": 255, "prompt": 255}.items():
            if len(rule.get(key, "")) > most:
                yield f"the {key} of the validation of {rule.get('sqref')} has more than {most} characters"
        for formula in rule:
            if len(formula.text.strip('"')) > 255 or "{" in re.sub(r'"[^"]*"', "", formula.text):
                yield f"the validation of {rule.get('sqref')} has more than 255 characters, or holds an array"


def _chart_faults(package, chart):
    area = chart.find(".//{*}plotArea")
    axes = {axis.find("{*}axId").get("val") for axis in area if axis.tag.endswith("Ax")}
    used = {entry.get("val") for tag in ("axId", "crossAx") for entry in area.iterfind(f"*/{{*}}{tag}")}
    if used != axes:
        yield "an axis is used but not described"
    series = area.findall("*/{*}ser")
    for key in ("idx", "order"):
        if _repeated(entry.find(f"{{*}}{key}").get("val") for entry in series):
            yield f"two series have the same {key}"
    if not 1 <= len(series) <= 255:
        yield f"it has {len(series)} series"
    for scaling in area.iterfind("*/{*}scaling"):
        low, high = scaling.find("{*}min"), scaling.find("{*}max")
        if low is not None and high is not None and not float(low.get("val")) < float(high.get("val")):
            yield "an axis ends before it starts"
    for formula in chart.iterfind(".//{*}f"):
        yield from _formula_faults(package, formula.text or "")
