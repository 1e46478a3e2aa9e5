import json
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solarfuncs import InputError, extraterrestrial
from solarfuncs.direct import model_file
from solarfuncs.direct.model import KINDS
from solarfuncs.direct.model_file import checksum, encode_model, load_model


def written(tmp_path, content):
    path = tmp_path / "m.json"
    path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
    return path


@pytest.mark.parametrize("name", KINDS)
class TestEveryModel:
    def test_comes_back_from_its_file_unchanged(self, name, models, data, tmp_path):
        loaded = load_model(written(tmp_path, encode_model(models[name])))
        assert (loaded.name, loaded.ranges) == (name, models[name].ranges)
        assert loaded.estimate(data.days) == pytest.approx(models[name].estimate(data.days), rel=1e-12)

    def test_stays_between_zero_and_h0_far_outside_its_training(self, name, models):
        lows, highs = [-90, 1, 0, -400, -60, 0, 400], [90, 366, 24, 6000, 50, 100, 1090]
        days = dict(zip(models[name].inputs, np.random.default_rng(0).uniform(lows, highs, (2000, 7)).T, strict=True))
        estimates = models[name].estimate(days)
        assert (estimates >= 0).all() and (estimates <= extraterrestrial(days["latitude"], days["day"])).all()
        assert all(flags.any() for flags in models[name].outside(days).values())

    def test_arrays_of_the_wrong_size_are_refused(self, name, models, tmp_path):
        for key in vars(models[name].predictor):
            content = json.loads(encode_model(models[name]))
            value = content["parameters"][key]
            content["parameters"][key] = value[1:] if isinstance(value, list) else [value, value]
            with pytest.raises(InputError, match="do not fit together"):
                load_model(written(tmp_path, content | {"checksum": checksum(content)}))


def test_a_tree_that_loops_is_refused(models, tmp_path):
    content = json.loads(encode_model(models["m5"]))
    content["parameters"]["left"][0] = 0
    with pytest.raises(InputError, match="do not fit together"):
        load_model(written(tmp_path, content | {"checksum": checksum(content)}))


def test_a_changed_number_is_found(models, tmp_path):
    content = json.loads(encode_model(models["clearness"]))
    content["parameters"]["curve"][1] += 1e-3
    with pytest.raises(InputError, match=r"m\.json is damaged: its contents do not match its checksum"):
        load_model(written(tmp_path, content))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_again_by_an_editor_opens(models, tmp_path, encoding):
    text = json.dumps(json.loads(encode_model(models["mars"])), indent=2, sort_keys=True)
    path = written(tmp_path, text.replace(".0,", ",").replace("\n", "\r\n").encode(encoding))
    assert load_model(path).inputs == models["mars"].inputs


def test_a_newer_version_asks_for_an_upgrade(tmp_path):
    with pytest.raises(InputError, match=r"version 2, newer than version 1.*upgrade"):
        load_model(written(tmp_path, {"format": model_file.FORMAT, "version": 2}))


@pytest.mark.parametrize(
    "content", [b"", b"[]", b"{}", b"date,sunshine\n", b"[" * 100_000, pickle.dumps({"a": 1})], ids=len
)
def test_other_files_are_not_models(tmp_path, content):
    with pytest.raises(InputError, match="not a model file"):
        load_model(written(tmp_path, content))


def test_a_missing_or_huge_file_is_refused(tmp_path, monkeypatch):
    with pytest.raises(InputError, match="there is no model file at"):
        load_model(tmp_path)
    monkeypatch.setattr(model_file, "MAX_BYTES", 1_000_000)
    with pytest.raises(InputError, match="larger than 1 MB"):
        load_model(written(tmp_path, b" " * 1_000_001))


@given(st.floats(0, 0.999), st.binary(max_size=3))
def test_damage_anywhere_is_refused_or_harmless(models, data, tmp_path_factory, share, junk):
    model, folder = models["clearness"], tmp_path_factory.getbasetemp()
    content = encode_model(model)
    at = int(share * len(content))
    with pytest.raises(InputError):
        load_model(written(folder, content[:at]))
    try:
        loaded = load_model(written(folder, content[:at] + junk + content[at + 1 :]))
    except InputError:
        return
    assert np.array_equal(loaded.estimate(data.days), model.estimate(data.days))
