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

/** A layout whose columns hold several measures reads its own figures. */
function figureAt(table, view, layout, row, column) {
  if (layout.figureAt) return layout.figureAt(row, column);
  return readCell(table, view.measure, layout.cellAt(row, column));
}

/** Order the rows by `view.sort`, {heading, isRising}: totals stay first, and blanks go last. */
function sortedRows(table, view, layout) {
  const column = sortedColumn(view, layout);
  if (column < 0) return layout;
  const sign = view.sort.isRising ? 1 : -1;
  const keys = layout.rows.map((heading, row) => {
    if (hasTotal(view.rows, heading)) return -Infinity;
    const value = table.values[view.measure.name][layout.cellAt(row, column)];
    return value == null ? Infinity : sign * value;
  });
  const order = indices(keys).sort((a, b) => keys[a] - keys[b] || a - b);
  return {
    rows: order.map((row) => layout.rows[row]),
    columns: layout.columns,
    cellAt: (row, other) => layout.cellAt(order[row], other),
  };
}

function sortedColumn(view, layout) {
  return layout.columns.findIndex((heading) => heading.join() === view.sort?.heading.join());
}

function hasTotal(dimensions, heading) {
  return heading.some((category, level) => dimensions[level].totals.has(category));
}

function categoryLabel(dimension, category) {
  return say(dimension.labels)[category];
}

function headingLabels(dimensions, heading) {
  return heading.map((category, level) => categoryLabel(dimensions[level], category));
}
