import numpy as np

from lexiscube.pages.outlines import area_rings, land_rings


def grid(keep):
    return np.array([(x, y) for x in range(30) for y in range(30) if keep(x, y)], dtype=float)


def area(ring):
    x, y = ring.T
    return (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


def test_land_follows_a_bay_and_covers_an_empty_interior():
    [ring] = land_rings(grid(lambda x, y: not (8 < x < 21 and 8 < y < 21)))
    assert area(ring) == 29 * 29
    [ring] = land_rings(grid(lambda x, y: x <= 9 or y <= 9))
    # An L, and at most a small triangle across its inner corner.
    assert 0 <= area(ring) - (29 * 29 - 20 * 20) <= 10


def test_islands_get_a_ring_each():
    rings = land_rings(grid(lambda x, y: x < 5 or x > 24))
    assert [area(ring) for ring in rings] == [4 * 29, 4 * 29]


def test_too_few_points_enclose_no_land():
    assert land_rings(np.array([[0.0, 0.0]])) == []
    assert land_rings(grid(lambda x, y: y == 0)) == []


def test_a_border_runs_half_way_between_two_areas():
    points = grid(lambda x, y: x < 10 or x > 15)
    [west], [east] = area_rings(points, (points[:, 0] > 10).astype(int)).values()
    assert area(west) > 0 < area(east)
    beside = [ring[(abs(ring - 14.5) < 15).all(axis=1)] for ring in (west, east)]
    assert all(len(corners) >= 29 and np.allclose(corners[:, 0], 12.5) for corners in beside)


def test_an_enclave_is_a_hole_in_the_area_around_it():
    points = grid(lambda x, y: True)
    rings = area_rings(points, (abs(points - 10) <= 1).all(axis=1).astype(int))
    assert [round(area(ring), 6) for ring in rings[1]] == [9]
    assert round(min(map(area, rings[0])), 6) == -9
