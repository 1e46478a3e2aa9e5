import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solarfuncs import InputError, office
from solarfuncs.tables import grids, sources
from solarfuncs.weather import DEGREES, LENGTH, RATIO, Field, read_station_list, read_table
from tests.weather.made import written

FIELDS = {"name": Field(), "tilt": Field(("slope",), DEGREES), "height": Field((), LENGTH), "share": Field((), RATIO)}
CLEAN = "name,tilt,height\nRoof,12.5,1250\nWall,90,3\n"


def read(folder, text, encoding="utf-8", **options):
    return read_table(written(folder, text, encoding=encoding), FIELDS, **options)


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        "\ufeff" + CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "   "),
        "sep=;\nname;tilt;height\nRoof;12,5;1.250\nWall;90;3\n;;\n",
        'name,tilt,height\nRoof,"12,5",1\u00a0250\nWall,90,3',
        'name,tilt,height\nRoof,12.5,"1,250"\nWall,90,3\n',
        "Schedule, rev. 2\n\n NAME , Slope [°],Height_m,\nRoof, 12.5°,1250 m,\n\nWall,９０,3,\n\nMade by hand\n",
        "name,tilt,height\n,deg,km\nRoof,12.5,1.25\nWall,90,0.003\nTotal,102.5,1.253\n",
        "| name | tilt | height |\n|---|---|---|\n| Roof | 12.5 | 1250 |\n| Wall | 90 | 3 |\n",
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, text):
    table = read(tmp_path, text)
    assert table.text("name") == ["Roof", "Wall"]
    assert table.numbers("tilt").tolist() == [12.5, 90]
    assert table.numbers("height").tolist() == [1250, 3]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Genève São", "cp1252"),
        ("Київ Покрівля", "cp1251"),
        ("福州 厦门 漳州", "gb18030"),
        ("서울 부산", "cp949"),
        ("東京 やね", "cp932"),
        ("Київ 福州", "utf-16"),
        ("Київ 福州", "utf-16-le"),
    ],
)
def test_encodings(tmp_path, name, encoding):
    assert read(tmp_path, f"name,tilt\n{name},5\n", encoding).text("name") == [name]


def test_rows_keep_their_lines_and_blanks(tmp_path):
    table = read(tmp_path, 'Title\nname,tilt,height\n"two\nlines",1\n\n007,SW,n/a\nlast\n')
    assert table.lines.tolist() == [3, 6, 7]
    assert table.cells("tilt") == ["1", "SW", None]
    assert table.text("name") == ["two lines", "007", "last"]
    assert np.isnan(table.numbers("height")).all()
    assert table.cells("share") == [None] * 3


def test_cells_honour_the_unit_of_their_header(tmp_path):
    table = read(tmp_path, "name,tilt (rad),share (%)\nA,1.5707963,70\n")
    assert table.cells("tilt") + table.cells("share") == pytest.approx([90, 0.7])
    with pytest.raises(InputError, match="'%' is not a known unit of tilt"):
        read(tmp_path, "name,tilt (%)\nA,5\n").cells("tilt")


def test_an_override_names_a_column_and_its_unit(tmp_path):
    text = "Teil,Höhe,height,Länge (m)\nA,10,99,20\n"
    assert read(tmp_path, text, columns={"name": "teil", "height": "Höhe (ft)"}).numbers("height") == pytest.approx(
        3.048
    )
    assert read(tmp_path, text, columns={"height": "Länge"}).numbers("height") == 20
    assert read(tmp_path, text, columns={"height": "Länge (km)"}).numbers("height") == 20_000
    with pytest.raises(InputError, match="no column 'Breite'"):
        read(tmp_path, text, columns={"height": "Breite"})
    with pytest.raises(InputError, match=r"column\.width is not"):
        read(tmp_path, text, columns={"width": "Höhe"})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("name,height\n", "no rows of data"),
        ("name,tilt\nA,1\n", r"no column for height\. Its columns are 'name', 'tilt'"),
        ("name,height\nA,1\nB,tall\n", "line 3, column 'height': 'tall' is not a number"),
        ("name,height\nA,#REF!\n", "'#REF!' is not a number"),
        ("name,height\nA,1e999\n", "not a number"),
        ("name,height\nA,3 kg\n", "'3 kg' is not a number"),
        ('name,height\nA,"1,250"\n', "could be 1250 or 1.25"),
        ("name;height\nA;1.250\nB;980\n", "could be 1.25 or 1250"),
        ("name,height\nA,12,5\n", "line 2 has 3 cells under 2 column names"),
        ("name,height,Height\nA,1,2\n", "both 'height' .* and 'Height'"),
        ('name,height\n"A,1\n' + "B,2\n" * 30, "line 2: a quotation mark is never closed"),
        ("<html><table>", "HTML"),
        ("%PDF-1.7", "not a table"),
        ("PK\x03\x04 cut short", "damaged"),
    ],
)
def test_faults_are_named(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text, required=["height"]).numbers("height")


def test_a_workbook_is_searched_for_its_table(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes on the tilt"])
    for title in ("Data", "Old"):
        sheet = book.create_sheet(title)
        for row in ([], [None, "Name", "Tilt"], [None, 12, "12,5"], [None, "B", "steep"]):
            sheet.append(row)
    book.save(tmp_path / "book.xlsx")
    table = read_table(tmp_path / "book.xlsx", FIELDS)
    assert table.text("name") == ["12", "B"]
    assert "sheet 'Old'" in table.notes[0]
    with pytest.raises(InputError, match="sheet 'Data', row 4, column 'Tilt'"):
        table.numbers("tilt")


def test_limits(tmp_path, monkeypatch):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1000000"] = "name", 1
    book.save(tmp_path / "far.xlsx")
    with pytest.raises(InputError, match="stray cells"):
        read_table(tmp_path / "far.xlsx", FIELDS)
    with pytest.raises(InputError, match="limit of 2,000 columns"):
        read(tmp_path, "name,tilt\n" + "1," * 3000)
    with pytest.raises(InputError, match="line longer than"):
        read(tmp_path, "name,tilt\n" + "1," * 150_000)
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.csv", CLEAN * 100)
    monkeypatch.setattr(sources, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="unpacks to more"):
        read_table(tmp_path / "a.zip", FIELDS)
    monkeypatch.setattr(grids, "MAX_ROWS", 2)
    with pytest.raises(InputError, match="limit of 2 rows"):
        read(tmp_path, CLEAN)
    monkeypatch.setattr(sources, "MAX_FILE_BYTES", 10)
    with pytest.raises(InputError, match="larger than the limit"):
        read(tmp_path, CLEAN)


@given(st.lists(st.integers(-(10**9), 10**9), min_size=1, max_size=5), st.sampled_from([",.", ".,", " ,", "'."]))
def test_grouped_numbers_come_back(tmp_path_factory, cents, marks):
    cells = [f"{n / 100:,.2f}".translate(str.maketrans(",.", marks)) for n in cents]
    table = read(tmp_path_factory.mktemp("t"), "name;height\n" + "".join(f"A;{cell}\n" for cell in cells))
    assert table.numbers("height").tolist() == [n / 100 for n in cents]


@given(st.text(alphabet='ae01,;.\t\n"#-( \x00é', max_size=40), st.sampled_from(["", "name,height\n", "name;height"]))
def test_any_text_is_read_or_refused(tmp_path_factory, text, start):
    try:
        table = read(tmp_path_factory.mktemp("t"), start + text, required=["height"])
        assert len(table.numbers("height")) == len(table) > 0
    except InputError as error:
        assert "table.csv" in str(error)


def test_station_list(tmp_path):
    for name in ("b1.csv", "b2.csv"):
        written(tmp_path, "", name)
    text = (
        "Name;Lat;Lon;Altitude (ft);File;Zone\nA;50°30′N;30,500;1000;data\\a.csv;north\nB;;;;b*.csv;\nA;;;;more.csv;\n"
    )
    first, second = read_station_list(written(tmp_path, text))
    assert (first.site.latitude, first.site.longitude, first.site.altitude) == (50.5, 30.5, 304.8)
    assert (first.files, first.zone) == ((tmp_path / "data" / "a.csv", tmp_path / "more.csv"), "north")
    assert (second.files, second.site.latitude) == ((tmp_path / "b1.csv", tmp_path / "b2.csv"), None)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,latitude,file\nA,95,a.csv\n", "line 2: latitude"),
        ("name,latitude,file\nA,5,\n", "line 2, column 'file' is empty"),
        ("name,latitude,file\nA,5,a.csv\nA,6,b.csv\n", "also on line 2"),
        ("name,longitude (gon),file\nA,5,a.csv\n", "'gon' is not a known unit"),
        ("name,longitude (W),file\nA,-5,a.csv\n", "a sign or °W, not both"),
        ("name,latitude,,file\n,deg,min,\nA,26,45,a.csv\n", "'45' stands beside 'latitude'"),
        ("name,altitude,,file\n,km,m,\nA,1,200,a.csv\n", "stands over two columns, 'km' and 'm'"),
    ],
)
def test_faults_in_a_station_list(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_station_list(written(tmp_path, text))


@pytest.mark.parametrize(("cell", "message"), [("#DIV/0!", "'#DIV/0!' is not"), ("=1+1", "never calculated")])
def test_a_failed_formula_is_not_a_blank(tmp_path, cell, message):
    book = openpyxl.Workbook()
    for row in (["name", "tilt"], ["A", 5], ["B", cell]):
        book.active.append(row)
    book.save(tmp_path / "book.xlsx")
    with pytest.raises(InputError, match=f"row 3, column 'tilt': .*{message}"):
        read_table(tmp_path / "book.xlsx", FIELDS).numbers("tilt")


@pytest.mark.parametrize(
    ("name", "encoding"), [("Ściana południowa", "cp1250"), ("Στέγη νότια", "cp1253"), ("Крыша южная", "cp866")]
)
def test_names_in_other_code_pages(tmp_path, name, encoding):
    assert read(tmp_path, f"name;tilt\n{name};30\n", encoding).text("name") == [name]


@pytest.mark.parametrize("kind", ["ods", "xls"])
def test_an_error_cell_is_not_a_blank_in_any_workbook(tmp_path, kind):
    if not office.find():
        pytest.skip("needs LibreOffice")
    book = openpyxl.Workbook()
    for row in (["name", "tilt", "height", "share"], ["A", 1, "=NA()", 0], ["B", "=1/0", 2, "#NULL!"]):
        book.active.append(row)
    book.save(tmp_path / "book.xlsx")
    (tmp_path / f"book.{kind}").write_bytes(office.convert((tmp_path / "book.xlsx").read_bytes(), kind))
    table = read_table(tmp_path / f"book.{kind}", FIELDS)
    assert table.numbers("height") == pytest.approx([np.nan, 2], nan_ok=True)
    for name in ("tilt", "share"):
        with pytest.raises(InputError, match=f"row 3, column '{name}': .* is not a number"):
            table.numbers(name)


def test_a_stray_cell_far_down_an_ods_sheet_is_refused(tmp_path):
    far = '<table:table-cell table:number-columns-repeated="9000"/><table:table-cell office:value-type="float"/>'
    rows = f'<table:table-row table:number-rows-repeated="90000"/><table:table-row>{far}</table:table-row>'
    with zipfile.ZipFile(tmp_path / "far.ods", "w") as archive:
        archive.writestr("content.xml", f'<table:table table:name="A">{rows}</table:table>')
    with pytest.raises(InputError, match="30,000,000 cells"):
        read_table(tmp_path / "far.ods", FIELDS)


@pytest.mark.parametrize(
    "text",
    [
        "name,Latitude (°S),Longitude (W),file\nA,33.45,70.67,a.csv\n",
        "name,latitude,longitude,file\n,°S,degrees west,\nA,33.45,70.67,a.csv\n",
        "name;latitude;N/S;longitude;;file\nA;33,45;S;70,67;West;a.csv\n",
    ],
)
def test_a_hemisphere_beside_the_number(tmp_path, text):
    site = read_station_list(written(tmp_path, text))[0].site
    assert (site.latitude, site.longitude) == (-33.45, -70.67)


@pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
def test_percentages_and_merged_cells(tmp_path, kind):
    book = openpyxl.Workbook()
    sheet = book.active
    rows = [
        ["name", "tilt", "height", "share (%)"],
        [None, "°", "m"],
        ["A", 0.35, 7, 0.65],
        [],
        ["B", 0.35, None, 0.01234],
    ]
    for row in rows:
        sheet.append(row)
    sheet.merge_cells("A1:A2")
    sheet.merge_cells("C3:C5")
    for cell, code in (("B3", "0%"), ("D3", "0%"), ("D5", '0.0%" or so"'), ("C3", '0"%"')):
        sheet[cell].number_format = code
    book.save(path := tmp_path / "table.xlsx")
    if kind != "xlsx":
        if office.find() is None:
            pytest.skip("needs LibreOffice")
        office.run(office.headless(tmp_path / "profile", "--convert-to", kind, "--outdir", str(tmp_path), str(path)))
    table = read_table(path.with_suffix(f".{kind}"), FIELDS)
    assert (table.text("name"), table.numbers("height").tolist()) == (["A", "B"], [7, 7])
    if kind == "xls":
        with pytest.raises(InputError, match="no value is above 1 %"):
            table.numbers("share")
    else:
        assert table.numbers("share") == pytest.approx([0.65, 0.01234])
        with pytest.raises(InputError, match="'35%' is not a number"):
            table.numbers("tilt")
