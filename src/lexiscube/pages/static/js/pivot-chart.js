// Chooses and feeds the chart of a pivot.
"use strict";

const MOST_BARS = 40;
const MOST_HEADINGS = 10_000;
const ORDERED_FIRST = ["age", "period", "cohort", "parity"];

/** The kinds of chart that suit the view, best first, each as a function of the width. */
function pivotCharts(table, view, layout) {
  if (layout.rows.length + layout.columns.length > MOST_HEADINGS) return { kinds: {} };
  const axes = ["rows", "columns"].map((axis) => chartAxis(view[axis], layout[axis]));
  const [across, other] = rank(axes[1]) < rank(axes[0]) ? [axes[1], axes[0]] : axes;
  if (across.items.length < 2) return { kinds: {} };
  const read = (item, otherItem) => {
    const [row, column] = across === axes[0] ? [item, otherItem] : [otherItem, item];
    return readCell(table, view.measure, layout.cellAt(row.place, column.place));
  };
  const { decimals, is_level: isLevel } = view.measure;
  const common = {
    title: say(table.title),
    unit: measureLabel(view.measure),
    decimals,
    fromZero: !isLevel,
  };

  const { ticks, lines } = across.ordered ? linesAlong(across, other) : barsAlong(across, other);
  const series = lines.slice(0, CATEGORY_COLOURS.length).map((line) => {
    const cells = line.items.map((item) => (item ? read(item, line.otherItem) : {}));
    const of = (key) => cells.map((cell) => cell[key]);
    const gaps = cells.map((cell) => (cell.isWithheld ? word("withheld") : null));
    return { label: line.label, values: of("value"), lows: of("low"), highs: of("high"), gaps };
  });
  const chart = { ...common, ticks, series: coloured(series, Boolean(other.ordered)) };
  const notes = {};
  if (lines.length > series.length) {
    notes.lines = notes.bars = word("first_series", {
      some: series.length,
      all: formatNumber(lines.length),
    });
  }
  if (!across.ordered) {
    if (across.items.length > MOST_BARS) {
      notes.bars = word("first_bars", { some: MOST_BARS, all: formatNumber(across.items.length) });
    }
    return { kinds: { bars: () => barChart(chart) }, notes };
  }

  // Death rates span several powers of ten over the ages, and are read on a log scale.
  const [least, most] = extent(series.flatMap((line) => line.values).filter((value) => value > 0));
  const isLog =
    view.isLog ?? (table.is_mortality && across.ordered.name === "age" && most > 50 * least);
  const xTitle = say(across.ordered.label);
  const kinds = { lines: (width) => lineChart({ ...chart, xTitle, isLog }, width) };
  const hasMoreLines = Boolean(notes.lines);
  if (isLog && series.some((line) => line.values.includes(0))) {
    notes.lines = [notes.lines, word("zeros_on_log_scale")].filter(Boolean).join(" ");
  }
  if (!isLexisPlane(across, other)) return { kinds, notes, isLog };
  const groups = (axis) => axis.items.map((item) => ({ ...item.span, label: item.label }));
  const plane = {
    ...common,
    xs: groups(other),
    ys: groups(across),
    xTitle: say(other.ordered.label),
    yTitle: xTitle,
    cell: (x, y) => read(across.items[y], other.items[x]),
  };
  const surface = (width) => surfaceChart(plane, width);
  return { kinds: hasMoreLines ? { surface, ...kinds } : { ...kinds, surface }, notes, isLog };
}

/** An axis without its totals (unless they are all it has), and its best ordered dimension. */
function chartAxis(dimensions, headings) {
  const varies = dimensions.map((_, level) =>
    headings.some((h) => h[level] !== headings[0][level]),
  );
  const ordered = ORDERED_FIRST.map((name) =>
    dimensions.find(
      (dimension, level) => dimension.name === name && dimension.spans && varies[level],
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
  return { items, ordered, nVarying: varies.filter(Boolean).length };
}

/** The lower the rank, the better the axis suits the chart's own. */
function rank(axis) {
  if (axis.items.length < 2) return Infinity;
  return axis.ordered ? ORDERED_FIRST.indexOf(axis.ordered.name) : ORDERED_FIRST.length;
}

function isLexisPlane(across, other) {
  const isTime = ["period", "cohort"].includes(other.ordered?.name);
  return across.ordered.name === "age" && isTime && across.nVarying + other.nVarying === 2;
}

/** One line for each combination of the dimensions other than the ordered one. */
function linesAlong(across, other) {
  const middle = ({ span }) => (span.from + span.to) / 2;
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

function barsAlong(across, other) {
  const items = across.items.slice(0, MOST_BARS);
  const lines = other.items.map((otherItem) => ({ label: otherItem.label, items, otherItem }));
  return { ticks: items, lines };
}
