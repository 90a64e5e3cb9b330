"""Whether a coordinate system can carry a grid of cells in metres."""


def check_projected(crs: str) -> None:
    """Raise ValueError unless the system exists, is projected, and is in metres."""
    # Imported late: a study with no `crs` need not wait for PROJ.
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        system = CRS.from_epsg(crs.partition(":")[2])
    except CRSError:
        raise ValueError(
            f"there is no coordinate system {crs}. Look up the code of your x and y, "
            "such as EPSG:25830 or EPSG:3035."
        ) from None
    axis = system.axis_info[0]
    if system.is_geographic:
        fault = "is in degrees"
    elif not system.is_projected:
        fault = f"({system.name}) is no map projection"
    elif axis.unit_conversion_factor != 1:
        fault = f"({system.name}) counts by the {axis.unit_name}"
    else:
        return
    raise ValueError(
        f"{crs} {fault}, and grid cells need metres. Project x and y to a system "
        "such as EPSG:25830 or EPSG:3035, and name that one."
    )
