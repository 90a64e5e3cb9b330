// The charts of a population: its pyramid, and the gains and losses of its balance.
"use strict";

/** Each term of a balance, and whether it takes people away. */
const BALANCE_TERMS = [
  ["n_start"],
  ["n_born"],
  ["n_died", true],
  ["n_entered"],
  ["n_left", true],
  ["n_lost", true],
  ["n_moved_in"],
  ["n_moved_out", true],
  ["n_end"],
];

/** Men to the left and women to the right, with the oldest at the top. */
function pyramidOf({ view, across, other, read, texts }) {
  const sex = [...view.rows, ...view.columns].find(({ role }) => role === "sex");
  const isByAge = across.ordered?.role === "age" && across.nVarying === 1;
  if (view.measure.name !== "n_people" || !sex || !isByAge || other.nVarying !== 1) return null;
  const sides = ["female", "male"].map((code) =>
    other.items.find(({ label }) => label === categoryLabel(sex, sex.codes.indexOf(code))),
  );
  if (!sides.every(Boolean) || across.items.length > MOST_STACKS) return null;
  const ticks = [...across.items].reverse();
  const series = sides.map((side, isLeft) => ({
    label: side.label,
    isLeft,
    figures: ticks.map((tick) => read(tick, side)),
  }));
  const chart = { ...texts, ticks, series: coloured(series, false).reverse(), isPyramid: true };
  const widths = new Set(ticks.slice(1).map(({ span }) => span.to - span.from));
  const note = widths.size > 1 && word("uneven_ages");
  return { draw: (width) => stackChart(chart, width), note, isBest: true };
}

/** Offer all the terms of a balance as one more measure, and open on it. */
function withWholeBalance(table) {
  if (table.kind !== "balance") return table;
  const columns = BALANCE_TERMS.map(([name, isLeft]) => {
    return { measure: table.measures.find((measure) => measure.name === name), isLeft, factor: 1 };
  });
  const whole = {
    name: "all",
    label: provided.words.whole_balance,
    unit: columns[0].measure.unit,
    definition: provided.words.about_whole_balance,
    down: "period",
    columns,
  };
  const opening = { ...table.opening, measure: whole.name };
  return { ...table, measures: [whole, ...table.measures], opening };
}

/** Losses to the left and gains to the right. */
function balanceOf({ table, view, across, other, read, texts }) {
  if (table.kind !== "balance" || !view.measure.columns || other.items.length > 1) return null;
  const ticks = across.items.slice(0, MOST_STACKS);
  const series = view.measure.columns.slice(1, -1).map(({ measure, isLeft }) => ({
    label: say(measure.label),
    isLeft,
    figures: ticks.map((tick) => read(tick, other.items[0], measure)),
  }));
  const drawn = coloured(series, false).filter(({ figures }) => figures.some((f) => f.value));
  const chart = { ...texts, unit: word("losses_and_gains"), ticks, series: drawn };
  return { draw: (width) => stackChart(chart, width), isOnly: true };
}
