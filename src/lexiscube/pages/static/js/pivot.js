// Lays a table's cells out in rows and columns. It only ever looks cells up: released counts
// carry noise and rates are ratios, so a sum of cells would be a wrong number.
"use strict";

const TOTAL = "_T";

/** Give each dimension its category in every cell, from the gaps between the cells' positions. */
function unpackTable(table) {
  for (const dimension of table.dimensions) {
    dimension.ofCell = new Uint32Array(table.gaps.length);
    dimension.total = dimension.codes.indexOf(TOTAL);
    dimension.totals = new Set(dimension.totals);
  }
  const fastestFirst = [...table.dimensions].reverse();
  let position = 0;
  table.gaps.forEach((gap, cell) => {
    let rest = (position += gap);
    for (const { codes, ofCell } of fastestFirst) {
      ofCell[cell] = rest % codes.length;
      rest = Math.floor(rest / codes.length);
    }
  });
  return { ...table, withheld: new Set(table.withheld) };
}

/**
 * `view` has rows and columns (lists of dimensions), and `chosen`: a Map from each dimension to
 * its Set of categories. Rows and columns without any cell are left out.
 */
function pivot(table, view) {
  let cells = indices(table.gaps);
  for (const [{ codes, ofCell }, chosen] of view.chosen) {
    if (chosen.size < codes.length) cells = cells.filter((cell) => chosen.has(ofCell[cell]));
  }
  const rows = pivotAxis(view.rows, cells);
  const columns = pivotAxis(view.columns, cells);
  return {
    rows: rows.headings,
    columns: columns.headings,
    cellAt: cellFinder(rows, columns, cells),
  };
}

/** The combinations of categories that occur, in order, and the one that each cell has. */
function pivotAxis(dimensions, cells) {
  const keyOf = (cell) =>
    dimensions.reduce((key, { codes, ofCell }) => key * codes.length + ofCell[cell], 0);
  const examples = new Map();
  for (const cell of cells) examples.set(keyOf(cell), cell);
  const keys = Float64Array.from(examples.keys()).sort();
  const places = new Map(Array.from(keys, (key, place) => [key, place]));
  return {
    headings: Array.from(keys, (key) => dimensions.map(({ ofCell }) => ofCell[examples.get(key)])),
    placeOf: (cell) => places.get(keyOf(cell)),
  };
}

function cellFinder(rows, columns, cells) {
  const width = columns.headings.length;
  const found = new Map();
  for (const cell of cells) found.set(rows.placeOf(cell) * width + columns.placeOf(cell), cell);
  return (row, column) => found.get(row * width + column);
}

/** A cell's value and interval; all null where there is no such cell, or it is withheld. */
function readCell(table, measure, cell) {
  const of = (name) => table.values[name]?.[cell] ?? null;
  const isWithheld = table.withheld.has(cell);
  return { value: of(measure.name), low: of(measure.low), high: of(measure.high), isWithheld };
}

/** A measure's name, with its unit unless the name already says it. */
function measureLabel({ label, unit }) {
  const [name, units] = [say(label), say(unit)];
  const isSaid = searchable(name).includes(searchable(units));
  return isSaid ? name : `${name} (${units})`;
}

function categoryLabel(dimension, category) {
  return say(dimension.labels)[category];
}

function headingLabels(dimensions, heading) {
  return heading.map((category, level) => categoryLabel(dimensions[level], category));
}
