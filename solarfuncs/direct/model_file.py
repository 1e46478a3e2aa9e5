"""The model file: versioned JSON that holds only names and numbers, so opening one runs no code."""

import dataclasses
import hashlib
import json
from pathlib import Path
from typing import Any

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.direct.inputs import ESSENTIAL, INPUTS
from solarfuncs.direct.model import KINDS, DirectModel
from solarfuncs.version import __version__

FORMAT = "solarfuncs direct model"
VERSION = 1
MAX_BYTES = 20_000_000
_REMEDY = "Make it again with `solarfuncs report direct`."


def encode_model(model: DirectModel) -> bytes:
    """One top-level key a line, with the long one last, so that the file can be read in an editor."""
    content = {
        "format": FORMAT,
        "version": VERSION,
        "made_by": f"solarfuncs {__version__}",
        "model": model.name,
        "inputs": list(model.inputs),
        "ranges": {name: list(span) for name, span in model.ranges.items()},
        "scores": model.scores,
        "training": model.training,
        "parameters": {name: array.tolist() for name, array in vars(model.predictor).items()},
    }
    content["checksum"] = checksum(content)
    content["parameters"] = content.pop("parameters")
    lines = (f' "{key}": {json.dumps(value, ensure_ascii=False, allow_nan=False)}' for key, value in content.items())
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def checksum(content: dict[str, Any]) -> str:
    """SHA-256 of all that decides an estimate or vouches for it, whatever the file's layout and line endings."""
    covered = [content[key] for key in ("model", "inputs", "ranges", "scores", "parameters")]
    # Some editors write 1.0 as 1.
    numbers_alike = json.loads(json.dumps(covered), parse_int=float)
    return hashlib.sha256(json.dumps(numbers_alike, sort_keys=True).encode()).hexdigest()


def load_model(path: str | Path) -> DirectModel:
    """The model in a file. A damaged file, or one of a newer version, is refused."""
    content = _read_json(Path(path))
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError(f"{path} is not a model file. `solarfuncs report direct` saves one beside its workbook.")
    version = content.get("version")
    if isinstance(version, int | float) and version > VERSION:
        raise InputError(
            f"{path} is a model file of version {version}, newer than version {VERSION}, "
            f"which solarfuncs {__version__} reads: upgrade solarfuncs"
        )
    try:
        return _decode(content)
    except KeyError as error:
        raise InputError(f"the model file {path} is damaged: {error} is missing. {_REMEDY}") from None
    except (ValueError, TypeError, AttributeError, OverflowError, RecursionError) as error:
        cause = error if isinstance(error, InputError) else "a value is of the wrong kind"
        raise InputError(f"the model file {path} is damaged: {cause}. {_REMEDY}") from None


def _read_json(path: Path) -> Any:
    try:
        if not path.is_file():
            raise InputError(f"there is no model file at {path.absolute()}")
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path} is not a model file: it is larger than {MAX_BYTES // 10**6} MB")
        raw = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read the model file {path}: {error.strerror}") from None
    try:
        return json.loads(raw)
    except (ValueError, RecursionError):
        raise InputError(f"{path} is damaged, or is not a model file: it is not complete JSON. {_REMEDY}") from None


def _decode(content: dict[str, Any]) -> DirectModel:
    _require(content["version"] == VERSION, "its version is not valid")
    _require(content["checksum"] == checksum(content), "its contents do not match its checksum")
    name = content["model"]
    inputs = content["inputs"]
    _require(name in KINDS, "its model is not known")
    _require(
        set(ESSENTIAL) <= set(inputs) <= set(INPUTS) and len(set(inputs)) == len(inputs), "its inputs are not valid"
    )
    ranges = {key: (float(low), float(high)) for key in inputs for low, high in [content["ranges"][key]]}
    _require(all(low <= high for low, high in ranges.values()), "its ranges are not valid")
    kind = KINDS[name]
    arrays = {
        part.name: np.array(content["parameters"][part.name], float) for part in dataclasses.fields(kind.predictor)
    }
    predictor = kind.predictor(**arrays)
    finite = all(np.isfinite(array).all() for array in arrays.values())
    _require(finite and predictor.fits(len(kind.columns(inputs))), "its parameters do not fit together")
    scores = {
        split: {key: None if value is None else float(value) for key, value in figures.items()}
        for split, figures in content["scores"].items()
    }
    return DirectModel(name, predictor, ranges, scores, dict(content["training"]))


def _require(condition: bool, cause: str) -> None:
    if not condition:
        raise InputError(cause)
