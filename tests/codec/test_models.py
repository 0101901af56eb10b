"""What every model shares."""

import pickle

from screwcode import Part, Spec


def test_replace_gives_what_pydantic_gives_and_leaves_the_original():
    spec = Spec(series="SFU", diameter_mm=16)
    ours, theirs = spec.replace(lead_mm=5.0, series=None), spec.model_copy(update={"lead_mm": 5.0, "series": None})
    assert ours.__getstate__() == theirs.__getstate__()
    assert (ours, hash(ours), ours.model_dump_json()) == (theirs, hash(theirs), theirs.model_dump_json())
    assert pickle.loads(pickle.dumps(ours)) == theirs
    assert spec.model_dump(exclude_unset=True) == {"series": "SFU", "diameter_mm": 16}


def test_unchecked_gives_what_validation_gives():
    fields = {"thread_length_mm": 450.0, "description": "Ball nut"}
    ours, theirs = Part.unchecked(fields), Part(**fields)
    assert ours.__getstate__() == theirs.__getstate__()
    assert (hash(ours), ours.model_dump_json()) == (hash(theirs), theirs.model_dump_json())
