"""Runs in a Python that has `uno`, and works a headless Calc for tests.hosts.calc: a JSON request and reply a line."""

import contextlib
import json
import sys
import time
import traceback

ERRORS = {503: "#NUM!", 519: "#VALUE!", 521: "#NULL!", 524: "#REF!", 525: "#NAME?", 532: "#DIV/0!", 32767: "#N/A"}
ERROR_FORMULAS = {"#N/A": "=NA()", "#DIV/0!": "=1/0", "#VALUE!": '=1+"x"', "#NUM!": "=1E308*10", "#NAME?": "=nothing"}
ALL_CONTENT = 1 | 2 | 4 | 16


def letters(column):
    return (letters(column // 26 - 1) if column > 25 else "") + chr(65 + column % 26)


def address(column, row):
    return f"{letters(column)}{row + 1}"


def properties(**values):
    from com.sun.star.beans import PropertyValue

    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def put(cell, value):
    if isinstance(value, dict) and "typed" in value:
        cell.setPropertyValue("FormulaLocal", value["typed"])
    elif isinstance(value, dict):
        cell.setFormula(value.get("formula") or ERROR_FORMULAS[value["code"]])
    elif isinstance(value, bool):
        cell.setFormula(f"={str(value).upper()}()")
    elif isinstance(value, str):
        cell.setString(value)
    elif value is None:
        cell.setFormula("")
    else:
        cell.setValue(value)


def fill_in_not_available(cells, rows):
    """A sheet with an invalid input has thousands of #N/A. One search is far quicker than asking each cell."""
    search = cells.createSearchDescriptor()
    search.setPropertyValue("SearchType", 1)  # values rather than formulas
    search.setPropertyValue("SearchWords", True)  # whole cells
    search.setSearchString("#N/A")
    found = cells.findAll(search)
    start = cells.getRangeAddress()
    for block in found.getRangeAddresses() if found else ():
        for row in rows[block.StartRow - start.StartRow : block.EndRow - start.StartRow + 1]:
            for c in range(block.StartColumn - start.StartColumn, block.EndColumn - start.StartColumn + 1):
                if row[c] is None:
                    row[c] = {"code": "#N/A"}


def read(cells):
    rows = [list(row) for row in cells.getDataArray()]
    if sum(row.count(None) for row in rows) > 20:
        fill_in_not_available(cells, rows)
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            if value is None:
                number = cells.getCellByPosition(c, r).getError()
                row[c] = {"code": ERRORS.get(number, f"Err:{number}")}
    return rows


def read_document(document):
    sheets = {}
    for sheet in document.Sheets:
        found = sheets[sheet.Name] = {}
        # Each question to LibreOffice is a round trip, so the sheet is fetched whole rather than block by block.
        blocks = sheet.queryContentCells(ALL_CONTENT).getRangeAddresses()
        if not blocks:
            continue
        right = max(block.EndColumn for block in blocks)
        rows = read(sheet.getCellRangeByPosition(0, 0, right, max(block.EndRow for block in blocks)))
        for block in blocks:
            for r in range(block.StartRow, block.EndRow + 1):
                found.update({address(c, r): rows[r][c] for c in range(block.StartColumn, block.EndColumn + 1)})
    return sheets


class Calc:
    def __init__(self, pipe):
        import uno
        from com.sun.star.connection import NoConnectException

        self.uno = uno
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
        for _ in range(1200):
            with contextlib.suppress(NoConnectException):
                self.context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
                break
            time.sleep(0.1)
        self.desktop = self.service("com.sun.star.frame.Desktop")

    def service(self, name):
        return self.context.ServiceManager.createInstanceWithContext(name, self.context)

    @contextlib.contextmanager
    def opened(self, path=None, read_only=False):
        url = self.uno.systemPathToFileUrl(path) if path else "private:factory/scalc"
        document = self.desktop.loadComponentFromURL(url, "_blank", 0, properties(Hidden=True, ReadOnly=read_only))
        try:
            yield document
        finally:
            document.close(True)

    def enter(self, cells, arrays, wanted):
        with self.opened() as document:
            sheet = document.Sheets[0]
            for name, value in cells.items():
                put(sheet.getCellRangeByName(name), value)
            for name, formula in arrays.items():
                sheet.getCellRangeByName(name).setArrayFormula(formula)
            return [read(sheet.getCellRangeByName(name)) for name in wanted]

    def call(self, calls):
        with self.opened() as document:
            sheet, top, results = document.Sheets[0], 0, []
            for name, arguments in calls:
                references = []
                for argument in arguments:
                    reference, top = self._place(sheet, argument, top)
                    references.append(reference)
                formula = f"{name}({';'.join(references)})"
                size = sheet.getCellRangeByPosition(0, top, 1, top)
                size.setArrayFormula(f"=IFERROR(CHOOSE({{1;2}};ROWS({formula});COLUMNS({formula}));1)")
                rows, columns = map(int, size.getDataArray()[0])
                result = sheet.getCellRangeByPosition(0, top + 1, columns - 1, top + rows)
                if rows * columns > 1:
                    result.setArrayFormula(f"={formula}")
                else:
                    result.getCellByPosition(0, 0).setFormula(f"={formula}")
                results.append(read(result))
                top += rows + 1
            return results

    def _place(self, sheet, argument, top):
        if argument is None:
            return "", top
        rows = argument if isinstance(argument, list) else [[argument]]
        block = sheet.getCellRangeByPosition(0, top, len(rows[0]) - 1, top + len(rows) - 1)
        if all(type(value) in (int, float) for row in rows for value in row):
            block.setDataArray(rows)
        else:
            for r, row in enumerate(rows):
                for c, value in enumerate(row):
                    put(block.getCellByPosition(c, r), value)
        last = f":{address(len(rows[0]) - 1, top + len(rows) - 1)}" if len(rows) * len(rows[0]) > 1 else ""
        return address(0, top) + last, top + len(rows)

    def open(self, path, names, from_scratch, read_only, save_as):
        with self.opened(path, read_only) as document:
            modified = document.isModified()
            for name, value in names.items():
                put(document.NamedRanges.getByName(name).getReferredCells().getCellByPosition(0, 0), value)
            if from_scratch:
                document.calculateAll()
            if save_as:
                kind = {"xlsx": "Calc MS Excel 2007 XML", "ods": "calc8", "pdf": "calc_pdf_Export"}
                options = properties(FilterName=kind[save_as.rpartition(".")[2]])
                document.storeToURL(self.uno.systemPathToFileUrl(save_as), options)
            return {"sheets": read_document(document), "modified": modified}

    def descriptions(self):
        described = self.service("com.sun.star.sheet.FunctionDescriptions")
        functions = ({entry.Name: entry.Value for entry in described.getByIndex(n)} for n in range(described.Count))
        return {
            f["Name"]: [f["Description"], [[a.Name, a.Description] for a in f["Arguments"] or ()]] for f in functions
        }

    def menu(self, command, typed, path, wait):
        from com.sun.star.beans import NamedValue

        before = list(self.desktop.Components)
        with self.opened(path) as document:
            for name, formula in typed.items():
                document.Sheets[0].getCellRangeByName(name).setFormula(formula)
            data = {"Model": document, "Command": command, "Wait": wait}
            given = NamedValue("DynamicData", tuple(NamedValue(*item) for item in data.items()))
            message = self.service("org.solarfuncs.Commands").execute((given,))
        opened = []
        for document in [document for document in self.desktop.Components if document not in before]:
            opened.append({"url": document.getURL(), "sheets": read_document(document)})
            document.close(True)
        return message, opened

    def close_when_open(self, path):
        for _ in range(120):
            for document in self.desktop.Components:
                if document.getURL() == self.uno.systemPathToFileUrl(path):
                    time.sleep(0.5)
                    document.close(True)
                    return True
            time.sleep(0.5)
        return False

    def quit(self):
        from com.sun.star.lang import DisposedException

        with contextlib.suppress(DisposedException):
            self.desktop.terminate()


def main():
    calc = Calc(sys.argv[1])
    for line in sys.stdin:
        method, *arguments = json.loads(line)
        try:
            reply = {"result": getattr(calc, method)(*arguments)}
        except Exception:
            reply = {"failure": traceback.format_exc()}
        print(json.dumps(reply), flush=True)
    calc.quit()


if __name__ == "__main__":
    main()
