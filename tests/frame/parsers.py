"""Readers of the exports that share no code with their writers, and a run of CalculiX.

Each reader gives, by (case, member), the uniform change and the gradient in K/m as a vector in the model's axes. The
axes come from the file itself, by the format's own rule.
"""

import csv
import io
import re
import shlex
import shutil
import subprocess

import numpy as np
import openpyxl
import pytest


def unit(vector):
    return np.array(vector, float) / np.linalg.norm(vector)


def turned_up(along, degrees):
    """The axis that SAP2000 calls 2 and MIDAS z."""
    up = np.array([1.0, 0, 0]) if abs(along[2]) > 0.999999 else unit(np.cross(np.cross(along, [0, 0, 1]), along))
    return up * np.cos(np.radians(degrees)) + np.cross(along, up) * np.sin(np.radians(degrees))


def sap_tables(content):
    tables = {}
    for line in content.decode("ascii").splitlines():
        if line.startswith("TABLE:"):
            rows = tables[line.split('"')[1]] = []
        elif line.startswith("  "):
            rows.append(dict(field.split("=", 1) for field in shlex.split(line)))
    return tables


def read_sap2000(content):
    tables = sap_tables(content)
    joints = {row["Joint"]: np.array([row["XorR"], row["Y"], row["Z"]], float) for row in tables["JOINT COORDINATES"]}
    along = {
        row["Frame"]: unit(joints[row["JointJ"]] - joints[row["JointI"]]) for row in tables["CONNECTIVITY - FRAME"]
    }
    angles = {row["Frame"]: float(row["Angle"]) for row in tables["FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL"]}
    found = {}
    for row in tables["FRAME LOADS - TEMPERATURE"]:
        two = turned_up(along[row["Frame"]], angles[row["Frame"]])
        load = found.setdefault((row["LoadPat"], row["Frame"]), np.zeros(4))
        if row["Type"] == "Temperature":
            load[0] += float(row["Temp"])
        else:
            axis = {"Gradient2": two, "Gradient3": np.cross(along[row["Frame"]], two)}[row["Type"]]
            load[1:] += axis * float(row[f"TempGrad{row['Type'][-1]}"])
    return found


def midas_rows(content):
    case = command = None
    for line in content.decode("ascii").splitlines():
        fields = [field.strip() for field in line.split(";")[0].split(",")]
        if line.startswith("*"):
            command = fields[0]
            case = fields[1] if command == "*USE-STLD" else case
        elif fields != [""]:
            yield case, command, fields


def read_midas(content):
    nodes, axes, found = {}, {}, {}
    for case, command, fields in midas_rows(content):
        if command == "*NODE":
            nodes[fields[0]] = np.array(fields[1:], float)
        elif command == "*ELEMENT":
            along = unit(nodes[fields[5]] - nodes[fields[4]])
            z = turned_up(along, float(fields[6]))
            axes[fields[0]] = np.cross(z, along), z
        elif command == "*ELTEMPER":
            found[case, fields[0]] = np.array([float(fields[1]), 0, 0, 0])
        elif command == "*THERGRAD":
            y, z = axes[fields[0]]
            found[case, fields[0]][1:] = z * float(fields[2]) / float(fields[4]) + y * float(fields[5]) / float(
                fields[7]
            )
    return found


def saf_sheets(content):
    sheets = {}
    for sheet in openpyxl.load_workbook(io.BytesIO(content), read_only=True):
        headers, *rows = sheet.iter_rows(values_only=True)
        sheets[sheet.title] = [dict(zip(headers, row, strict=False)) for row in rows]
    return sheets


def read_saf(content, width, depth):
    sheets = saf_sheets(content)
    members = {row["Name"]: row for row in sheets["StructuralCurveMember"]}

    def vector(row):
        return np.array([row[f"Coordinate {axis} [m]"] for axis in "XYZ"], float)

    nodes = {row["Name"]: vector(row) for row in sheets["StructuralPointConnection"]}
    found = {}
    for row in sheets["StructuralCurveActionThermal"]:
        member = members[row["Member"]]
        assert (member["LCS"], member["LCS Rotation [deg]"]) == ("Z by vector", 0)
        start, end = (nodes[name] for name in member["Nodes"].split(";"))
        y = unit(np.cross(vector(member), end - start))
        z = unit(np.cross(end - start, y))
        left, right, top, bottom = (row[f"Temp{face} [°C]"] for face in "LRTB")
        assert left + right == pytest.approx(top + bottom, abs=1e-3)
        gradient = y * (right - left) / width + z * (top - bottom) / depth
        found[row["Load case"], row["Member"]] = np.array([(top + bottom) / 2, *gradient])
    return found


def read_plain(content):
    found = {}
    for row in csv.DictReader(io.StringIO(content.decode("utf-8-sig"))):
        y, z = (np.array([row[f"{axis} along {to}"] for to in "XYZ"], float) for axis in "yz")
        gradient = y * float(row["gradient_y (K/m)"]) + z * float(row["gradient_z (K/m)"])
        found[row["case"], row["member"]] = np.array([float(row["uniform (K)"]), *gradient])
    return found


def run_calculix(deck, folder):
    """For each step, the joints' movements by their places."""
    if not shutil.which("ccx"):
        pytest.skip("CalculiX is not installed")
    (folder / "job.inp").write_bytes(deck)
    run = subprocess.run(["ccx", "job"], cwd=folder, capture_output=True, text=True, timeout=300, check=False)
    assert run.returncode == 0 and "ERROR" not in run.stdout, run.stdout[-1500:]
    rows = [line.split(",") for line in deck.decode().split("*NODE, NSET=NALL\n")[1].split("*")[0].splitlines()]
    places = {row[0]: tuple(round(float(value), 3) + 0.0 for value in row[1:]) for row in rows}
    blocks = re.findall(r"displacements[^\n]*\n\n(.*?)(?:\n\n|\Z)", (folder / "job.dat").read_text(), re.S)
    return [{places[n]: np.array(u, float) for n, *u in map(str.split, block.splitlines())} for block in blocks]
