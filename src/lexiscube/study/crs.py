"""Whether a coordinate system exists, and can carry a grid of cells in metres."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pyproj import CRS


def check_exists(crs: str) -> "CRS":
    # Imported late: a study with no `crs` need not wait for PROJ.
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        return CRS.from_epsg(crs.partition(":")[2])
    except CRSError:
        raise ValueError(
            f"there is no coordinate system {crs}. Look up the code of your x and y, "
            "such as EPSG:25830 or EPSG:3035."
        ) from None


def check_projected(crs: str) -> None:
    """Raise ValueError unless the system exists, is projected, and is in metres."""
    system = check_exists(crs)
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
        f"{crs} {fault}, and grid cells need metres. Name a system such as EPSG:25830 or "
        f"EPSG:3035 here, and put `crs: {crs}` under each input that has such x and y."
    )
