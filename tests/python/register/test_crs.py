import pytest

from lexiscube.study import Study


@pytest.mark.parametrize("code", [25830, 3035, 27700, 7405])
def test_a_projection_in_metres_is_taken(code):
    assert Study(crs=f"EPSG:{code}").crs == f"EPSG:{code}"


@pytest.mark.parametrize(
    ("code", "fault"),
    [(4283, "in degrees"), (2263, "foot"), (4978, "no map projection"), (99999, "there is no")],
)
def test_any_other_system_is_refused(code, fault):
    with pytest.raises(ValueError, match=fault):
        Study(crs=f"EPSG:{code}")
