// A life table as offices print it: all its columns side by side, under its survival curve.
"use strict";

const RADIX = 100_000;
/** Each column's measure and symbol, and whether it is printed for the radix instead of for one. */
const LIFE_TABLE_COLUMNS = [
  ["probability_of_dying", "q"],
  ["years_before_death", "a"],
  ["survivors", "l", true],
  ["dying", "d", true],
  ["years_lived", "L", true],
  ["years_remaining", "T", true],
  ["life_expectancy", "e"],
];

/** Offer the whole life table as one more measure, where the release has all its columns. */
function withWholeLifeTable(table) {
  const named = (name) => table.measures.find((measure) => measure.name === name);
  if (!LIFE_TABLE_COLUMNS.every(([name]) => named(name))) return table;
  const whole = {
    name: "all",
    label: provided.words.whole_life_table,
    unit: provided.words.whole_life_table,
    definition: provided.words.about_whole_life_table,
    low: named("life_expectancy").low,
    down: "age",
    drawn: named("survivors"),
    columns: LIFE_TABLE_COLUMNS.map(([name, symbol, isScaled]) => {
      return { measure: named(name), symbol, factor: isScaled ? RADIX : 1 };
    }),
  };
  return { ...table, measures: [...table.measures, whole] };
}

/** One table at a time, with age or the year down the side. The reader may add others beside it. */
function arrangeWholeLifeTable(table, view) {
  for (const dimension of table.dimensions)
    moveDimension(view, dimension, dimension.role === view.measure.down ? "rows" : "filter");
}

/** The pivot with each of its columns split into the measures, as if they were a dimension. */
function sideBySide(table, view, layout) {
  const { columns } = view.measure;
  const figureAt = (row, column) => {
    const { measure, factor } = columns[column % columns.length];
    const cell = layout.cellAt(row, Math.floor(column / columns.length));
    const figure = readCell(table, measure, cell);
    if (factor === 1 || figure.value === null) return figure;
    return { ...figure, value: Math.round(figure.value * factor), decimals: 0 };
  };
  const measureAt = (column) => columns[column % columns.length].measure;
  const labels = columns.map(({ measure, symbol }) =>
    symbol ? `${say(measure.label)} (${symbol})` : say(measure.label),
  );
  const measures = {
    label: provided.words.measure,
    labels: { [LANGUAGE]: labels },
    totals: new Set(),
  };
  const headings = layout.columns.flatMap((heading) => indices(columns).map((n) => [...heading, n]));
  return {
    view: { ...view, columns: [...view.columns, measures] },
    layout: { rows: layout.rows, columns: headings, figureAt, measureAt },
  };
}
