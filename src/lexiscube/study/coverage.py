"""The `coverage` section: the shares that a build must reach."""

from lexiscube.study.base import Section, Share


class Coverage(Section):
    """A build fails below a share that is given here. Without one, it warns below 0.9."""

    min_share_linked: Share | None = None
    """Of each census's records, and of each kind of bulletin."""
    min_share_placed: Share | None = None
    """Of the residents' person-years, the share with a grid cell."""
    min_share_in_stay: Share | None = None
    """Of the linked bulletins within the window, the share that falls in a stay."""
    min_share_estimable: Share | None = None
    """Of each map's areas, the share with an estimate by the method that the map shows first."""
