"""A made-up region: the files that its statistical office would hold, and the truth behind them.

The data moves one way. `geography` draws the land, `history` runs the lives on it, `register`,
`bulletins` and `censuses` write what an office would see, and `truth` writes what it would not.
"""

from lexiscube.simulator.run import simulate

__all__ = ["simulate"]
