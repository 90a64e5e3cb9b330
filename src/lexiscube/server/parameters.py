"""Read a WMS request's parameters, and refuse what is wrong with the standard's own codes."""

import math
import re
from collections.abc import Collection, Mapping

from lexiscube.server.coordinates import in_axis_order, offered_systems
from lexiscube.server.drawing import Frame
from lexiscube.server.layers import Layer, Service

VERSIONS = ("1.3.0", "1.1.1")
MAX_SIDE = 4096
MAX_LAYERS = 4


class ServiceException(Exception):
    """A request that cannot be answered."""

    def __init__(self, message: str, code: str = "InvalidParameterValue") -> None:
        super().__init__(message)
        self.code = code


class Parameters:
    """Names match in any case. An empty value counts as absent."""

    def __init__(self, given: Mapping[str, str]) -> None:
        self._given = {name.upper(): value for name, value in given.items() if value}

    def __contains__(self, name: str) -> bool:
        return name in self._given

    @property
    def is_old(self) -> bool:
        """Whether to answer in 1.1.1, which the standard gives to any version below 1.3.0."""
        return bool(re.match(r"0\.|1\.[0-2]\b", self.text("VERSION", "")))

    def text(self, name: str, default: str | None = None) -> str:
        value = self._given.get(name, default)
        if value is None:
            raise ServiceException(f"{name} is missing.", "MissingParameterValue")
        return value

    def choice(
        self,
        name: str,
        options: Collection[str],
        code: str = "InvalidParameterValue",
        default: str | None = None,
    ) -> str:
        value = self.text(name, default)
        for option in options:
            if option.casefold() == value.casefold():
                return option
        raise ServiceException(
            f"{name} is {value[:80]!r}, but must be one of: {', '.join(options)}.", code
        )

    def integer(self, name: str, least: int, most: int, code: str = "InvalidParameterValue") -> int:
        value = self.text(name)
        if not (re.fullmatch(r"[0-9]{1,9}", value) and least <= int(value) <= most):
            raise ServiceException(f"{name} must be a whole number from {least} to {most}.", code)
        return int(value)

    def layers(self, name: str, service: Service) -> list[Layer]:
        names, known = self.text(name).split(","), service.layers
        if len(names) > MAX_LAYERS:
            raise ServiceException(f"{name} may name {MAX_LAYERS} layers at most.")
        for each in names:
            if each not in known:
                raise ServiceException(
                    f"There is no layer {each[:200]!r}. GetCapabilities lists them.",
                    "LayerNotDefined",
                )
        if set(self.text("STYLES", "").split(",")) - {"", "default"}:
            raise ServiceException("The only style is 'default'.", "StyleNotDefined")
        return [known[each] for each in names]

    def frame(self, own_crs: str) -> Frame:
        # The versions order the axes differently: a guess would misplace the map.
        is_old = self.choice("VERSION", VERSIONS) == "1.1.1"
        key = "SRS" if is_old else "CRS"
        crs = self.choice(key, offered_systems(own_crs), f"Invalid{key}")
        mistake = ServiceException("BBOX must be four numbers: two minima, then two larger maxima.")
        try:
            first, second, third, fourth = map(float, self.text("BBOX").split(","))
        except ValueError:
            raise mistake from None
        if not all(0 < span < math.inf for span in (third - first, fourth - second)):
            raise mistake
        given = (first, second, third, fourth)
        box = given if is_old else in_axis_order(given, crs)
        width, height = (self.integer(side, 1, MAX_SIDE) for side in ("WIDTH", "HEIGHT"))
        return Frame(crs, box, width, height)

    def point(self, frame: Frame) -> tuple[int, int]:
        # Version 1.1.1 calls them X and Y, as GDAL still does.
        across, down = ("X", "Y") if "X" in self and "I" not in self else ("I", "J")
        return (
            self.integer(across, 0, frame.width - 1, "InvalidPoint"),
            self.integer(down, 0, frame.height - 1, "InvalidPoint"),
        )

    def background(self) -> str:
        colour = self.text("BGCOLOR", "0xFFFFFF")
        if not re.fullmatch(r"0[xX][0-9a-fA-F]{6}", colour):
            raise ServiceException("BGCOLOR must be of the form 0xRRGGBB.")
        return f"#{colour[2:]}"
