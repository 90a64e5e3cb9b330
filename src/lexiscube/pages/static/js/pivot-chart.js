// Chooses and feeds the chart of a pivot.
"use strict";

const MOST_BARS = 40;
const MOST_STACKS = 111;
const MOST_HEADINGS = 10_000;
const ORDERED_FIRST = ["age", "period", "cohort", "parity", "other"];

/**
 * Every kind of chart. Each is given the table, the view, the chart's two axes and
 * read(item, otherItem). If it suits them it returns {draw(width)}, and may add a note, isLog, and
 * isBest to be shown first, or isOnly if it draws a measure of several columns. A kind of table
 * gets a chart of its own by testing `table.kind`.
 */
const PIVOT_CHARTS = {
  lines: linesOf,
  surface: surfaceOf,
  bars: barsOf,
  stacks: stacksOf,
  pyramid: pyramidOf,
  balance: balanceOf,
};

/** The charts that suit the view, best first. */
function pivotCharts(table, view, layout) {
  if (layout.rows.length + layout.columns.length > MOST_HEADINGS) return [];
  const axes = ["rows", "columns"].map((axis) => chartAxis(view[axis], layout[axis]));
  const [across, other] = rank(axes[1]) < rank(axes[0]) ? [axes[1], axes[0]] : axes;
  if (across.items.length < 2) return [];
  const read = (item, otherItem, measure = view.measure) => {
    const [row, column] = across === axes[0] ? [item, otherItem] : [otherItem, item];
    return readCell(table, measure, layout.cellAt(row.place, column.place));
  };
  const texts = { title: say(table.title), unit: measureLabel(view.measure) };
  return Object.entries(PIVOT_CHARTS)
    .map(([name, offer]) => ({ name, ...offer({ table, view, across, other, read, texts }) }))
    .filter(({ draw }) => draw)
    .filter(({ isOnly }) => isOnly || !view.measure.columns)
    .sort((a, b) => Boolean(b.isBest) - Boolean(a.isBest));
}

/** As many of the lines as there are colours, and a note if some are left out. */
function seriesOf(lines, { other, read }) {
  const series = lines.slice(0, CATEGORY_COLOURS.length).map(({ label, items, otherItem }) => ({
    label,
    figures: items.map((item) => (item ? read(item, otherItem) : {})),
  }));
  const gaps = { some: series.length, all: formatNumber(lines.length) };
  const note = lines.length > series.length && word("first_series", gaps);
  return { series: coloured(series, Boolean(other.ordered)), note };
}

function linesOf(plan) {
  const { table, view, across, other, texts } = plan;
  if (!across.ordered) return null;
  const { ticks, lines } = linesAlong(across, other);
  const { series, note } = seriesOf(lines, plan);
  // Death rates span several powers of ten over the ages, and are read on a log scale.
  const values = series.flatMap(({ figures }) => figures.map(({ value }) => value));
  const [least, most] = extent(values.filter((value) => value > 0));
  const isSigned = values.some((value) => value < 0);
  const isRate = table.is_mortality && !view.measure.is_linear;
  const isLog =
    view.isLog ?? (isRate && across.ordered.role === "age" && most > 50 * least);
  const axes = { xTitle: say(across.ordered.label), isLog, fromZero: !view.measure.is_level && !isSigned };
  return { draw: (width) => lineChart({ ...texts, ...axes, ticks, series }, width), note, isLog };
}

function surfaceOf({ across, other, read, texts }) {
  const isTime = ["period", "cohort"].includes(other.ordered?.role);
  if (!isTime || across.ordered?.role !== "age" || across.nVarying + other.nVarying > 2)
    return null;
  const groups = (axis) => axis.items.map((item) => ({ ...item.span, label: item.label }));
  const plane = {
    ...texts,
    xs: groups(other),
    ys: groups(across),
    xTitle: say(other.ordered.label),
    yTitle: say(across.ordered.label),
    cell: (x, y) => read(across.items[y], other.items[x]),
  };
  const isBest = other.items.length > CATEGORY_COLOURS.length;
  return { draw: (width) => surfaceChart(plane, width), isBest };
}

function barsOf(plan) {
  const { view, across, other, read, texts } = plan;
  if (across.ordered) return null;
  // Destinations are many and most are small, so the largest come first.
  const isRanked = view.rows.some(({ is_destination }) => is_destination) && !view.columns.length;
  const size = (item) => read(item, other.items[0]).value ?? 0;
  const items = isRanked ? [...across.items].sort((a, b) => size(b) - size(a)) : across.items;
  const ticks = items.slice(0, MOST_BARS);
  const lines = other.items.map((otherItem) => ({
    label: otherItem.label,
    items: ticks,
    otherItem,
  }));
  const { series, note } = seriesOf(lines, plan);
  const gaps = { some: MOST_BARS, all: formatNumber(across.items.length) };
  const isCut = across.items.length > MOST_BARS;
  return {
    draw: () => barChart({ ...texts, ticks, series }),
    note: [note, isCut && word("first_bars", gaps)].filter(Boolean).join(" "),
  };
}

/** Rows as bars and columns as their parts, or the other way round if only the rows add up. */
function stacksOf({ across, other, read, texts }) {
  const canStack = ({ addsUp, items }) => addsUp && items.length <= CATEGORY_COLOURS.length;
  const isTurned = !(canStack(other) || (across.addsUp && other.items.length === 1));
  if (isTurned && !canStack(across)) return null;
  const [bars, parts] = isTurned ? [other, across] : [across, other];
  if (bars.items.length > MOST_STACKS) return null;
  const series = parts.items.map((part) => ({
    label: part.label,
    figures: bars.items.map((bar) => (isTurned ? read(part, bar) : read(bar, part))),
  }));
  const chart = { ...texts, ticks: bars.items, series: coloured(series, Boolean(parts.ordered)) };
  return { draw: (width) => stackChart(chart, width), isBest: true };
}

/** An axis without its totals (unless they are all it has), and its best ordered dimension. */
function chartAxis(dimensions, headings) {
  const varies = dimensions.map((_, level) =>
    headings.some((h) => h[level] !== headings[0][level]),
  );
  const ordered = ORDERED_FIRST.map((role) =>
    dimensions.find(
      (dimension, level) => dimension.role === role && dimension.spans && varies[level],
    ),
  ).find(Boolean);
  const at = dimensions.indexOf(ordered);
  // Subtotals are drawn only where the reader has left out the areas within them.
  const isDropped = dimensions.map(({ total, totals }, level) => {
    const hasParts = headings.some((heading) => !totals.has(heading[level]));
    return (category) => (hasParts ? totals.has(category) : varies[level] && category === total);
  });
  const items = headings
    .map((heading, place) => {
      const labels = headingLabels(dimensions, heading);
      return {
        place,
        isTotal: heading.some((category, level) => isDropped[level](category)),
        span: ordered?.spans[heading[at]],
        tick: labels[at],
        label: labels.filter((_, level) => varies[level]).join(" · "),
        restKey: heading.filter((_, level) => level !== at).join(),
        restLabel: labels.filter((_, level) => varies[level] && level !== at).join(" · "),
      };
    })
    .filter((item) => !item.isTotal && (!ordered || item.span));
  // Sorting the rows does not reorder ages or years.
  if (ordered) items.sort((a, b) => a.span.from - b.span.from);
  const varying = dimensions.filter((_, level) => varies[level]);
  const addsUp = varying.length > 0 && varying.every(({ adds_up }) => adds_up);
  return { items, ordered, addsUp, nVarying: varying.length };
}

/** The lower the rank, the better the axis suits the chart's own. */
function rank(axis) {
  if (axis.items.length < 2) return Infinity;
  return axis.ordered ? ORDERED_FIRST.indexOf(axis.ordered.role) : ORDERED_FIRST.length;
}

/** One line for each combination of the dimensions other than the ordered one. */
function linesAlong(across, other) {
  const middle = ({ span }) => (across.ordered.is_exact ? span.from : (span.from + span.to) / 2);
  const labels = new Map(across.items.map((item) => [middle(item), item.tick]));
  const ticks = [...labels].map(([x, label]) => ({ x, label })).sort((a, b) => a.x - b.x);
  const groups = new Map();
  for (const item of across.items) {
    if (!groups.has(item.restKey))
      groups.set(item.restKey, { label: item.restLabel, at: new Map() });
    groups.get(item.restKey).at.set(middle(item), item);
  }
  const lines = [...groups.values()].flatMap((group) => {
    const items = ticks.map((tick) => group.at.get(tick.x));
    const labelled = (otherItem) => [group.label, otherItem.label].filter(Boolean).join(" · ");
    return other.items.map((otherItem) => ({ label: labelled(otherItem), items, otherItem }));
  });
  return { ticks, lines };
}
