"""Bring the x and y of an input with a `crs` of its own into the study's, in its staged copy."""

from dataclasses import dataclass, fields, replace

from lexiscube.errors import Refusal
from lexiscube.readers.codes import MISSING
from lexiscube.readers.names import sql_text
from lexiscube.readers.survey import rows_of
from lexiscube.readers.table import Copying, Table
from lexiscube.study.inputs import Source


@dataclass(kw_only=True)
class Projected(Table):
    base: Table
    source: Source
    axes: tuple[int, int]
    """The positions of x and y."""

    @classmethod
    def of(cls, table: Table, source: Source, columns: dict[str, int]) -> Table:
        own = source.input.crs
        if not own or source.kind == "boundaries" or own.upper() == (source.crs or "").upper():
            return table
        if "x" not in columns:
            raise Refusal(
                f"study.yml, {source.key}: `crs` is that of x and y, which {table.name} lacks. "
                "Name them:\n    columns: {x: LONGITUDE, y: LATITUDE}"
            )
        if not source.crs:
            raise Refusal(
                f"study.yml: {source.key} is in {own}, and the study needs a system in metres to "
                "bring it to. Add at the top, with your region's code:\n    crs: EPSG:25830"
            )
        shared = {each.name: getattr(table, each.name) for each in fields(Table)}
        axes = (columns["x"], columns["y"])
        return cls(**shared | {"separator": ","}, base=table, source=source, axes=axes)

    def copy(self, copying: Copying) -> bool:
        import numpy as np
        import pyarrow as pa

        from lexiscube.geometry.projecting import metres_per_unit, project, suits

        own, wanted = str(self.source.input.crs), str(self.source.crs)
        as_given = copying.target.with_suffix(".unprojected")
        is_whole = self.base.copy(replace(copying, target=as_given))
        rows, (x, y) = rows_of(self.base, as_given), (f"c{at}" for at in self.axes)
        numbers = [self._number(text, is_in_degrees=metres_per_unit(own) > 1000) for text in (x, y)]
        places = copying.connection.sql(
            f"select distinct {x} as x_text, {y} as y_text, {numbers[0]} as x, {numbers[1]} as y "
            # 0, 0 stands for an unknown place.
            f"from {rows} where isfinite(x + y) and not (x = 0 and y = 0)"
        ).to_arrow_table()
        points = np.column_stack([np.asarray(places[axis], float) for axis in ("x", "y")])
        is_near = suits(points, own, wanted)
        if 2 * is_near.sum() < len(points):
            is_swapped = 2 * int(suits(points[:, ::-1], own, wanted).sum()) > len(points)
            raise Refusal(
                f"{self.name}: in {own}, points such as {min(points[~is_near].tolist())} lie far "
                f"from where the study's {wanted} is used. "
                + "They would fit with x and y swapped: x is the longitude. " * is_swapped
                + f"Check `crs` and `columns` under {self.source.key}."
            )
        moved = project(points, own, wanted)
        for axis, values in zip(("east", "north"), moved.T, strict=True):
            places = places.append_column(axis, pa.array(values, mask=~np.isfinite(moved).all(1)))
        copying.connection.register("places", places)
        missing, mark = ", ".join(map(sql_text, ("", *MISSING))), self.source.input.decimal_mark
        # What was not moved must be unreadable, or it would pass for metres.
        changed = ", ".join(
            f"coalesce(replace(printf('%.4f', {axis}), '.', '{mark or '.'}'), "
            f"if(lower(trim({text})) in ({missing}), {text}, {text} || ' in {own}')) as {text}"
            for axis, text in (("east", x), ("north", y))
        )
        copying.connection.execute(
            f"copy (select given.* replace ({changed}) from {rows} as given "
            f"left join places on {x} = x_text and {y} = y_text order by line) "
            f"to {sql_text(str(copying.target))} (format csv, header false, new_line '\\n')"
        )
        copying.connection.unregister("places")
        as_given.unlink()
        return is_whole

    def _number(self, text: str, is_in_degrees: bool) -> str:
        text = f"replace(trim({text}), '\u2212', '-')"
        if (mark := self.source.input.decimal_mark) and not is_in_degrees:
            text = f"replace({text}, '{',' if mark == '.' else '.'}', '')"
        return (
            rf"case when regexp_full_match({text}, '[-+]?\d*[.,]?\d*([eE][-+]?\d+)?') "
            f"then try_cast(replace({text}, ',', '.') as double) end"
        )
