// A Lexis surface: time across, age upwards, the value as colour.
"use strict";

/**
 * `chart` has title, unit, xTitle, yTitle, xs and ys [{from, to, label}], and
 * cell(column, row), which gives a figure.
 */
function surfaceChart(chart, width) {
  const { xs, ys } = chart;
  const tiles = xs.flatMap((x, column) =>
    ys.map((y, row) => ({ x, y, ...chart.cell(column, row) })),
  );
  const values = tiles.map((tile) => tile.value).filter((value) => value != null);
  if (!values.length) return html("p", { class: "empty" }, word("nothing_to_draw"));
  // Zeros may be most of the tiles, and would take most of the classes.
  const others = values.filter((value) => value !== 0);
  const zero = others.length < values.length ? [0] : [];
  const breaks = equalCountBreaks(others, ORDERED_COLOURS.length - zero.length)
    .concat(zero)
    .sort((a, b) => a - b);
  const colours = orderedColours(breaks.length);

  const height = width < 500 ? 340 : 440;
  const box = { left: 36, right: width - 18, top: 30, bottom: height - 46 };
  const edges = (groups) => [...groups.map((group) => group.from), groups.at(-1).to];
  const toX = scale(extent(edges(xs)), [box.left, box.right]);
  const toY = scale(extent(edges(ys)), [box.bottom, box.top]);

  const rectangle = ({ x, y, value, isWithheld }) => {
    if (value == null && !isWithheld) return null;
    const colour = isWithheld ? "url(#hatch)" : colours[breaks.findLastIndex((b) => b <= value)];
    const size = { width: toX(x.to) - toX(x.from), height: toY(y.from) - toY(y.to) };
    return svg("rect", { class: "tile", x: toX(x.from), y: toY(y.to), ...size, fill: colour });
  };
  const sign = ({ x, y, marks }) => {
    const at = { cx: toX((x.from + x.to) / 2), cy: toY((y.from + y.to) / 2), r: 1.75 };
    return marks?.length > 0 && svg("circle", { class: "marked", ...at });
  };
  const ageLabel = (age) =>
    svg("text", { class: "end", x: box.left - 8, y: toY(age) + 4 }, String(age));
  const hatch = svg(
    "pattern",
    { id: "hatch", width: 5, height: 5, patternUnits: "userSpaceOnUse" },
    svg("path", { class: "axis", d: "M0 0L5 5" }),
  );
  const picture = svg(
    "svg",
    { width, height, role: "img", "aria-label": chart.title },
    hatch,
    svg("text", { x: 0, y: 13 }, chart.yTitle),
    tiles.map(rectangle),
    tiles.map(sign),
    thinned(
      ys.map((y) => y.from),
      box.bottom - box.top,
      20,
    ).map(ageLabel),
    bottomAxis(
      edges(xs).map((x) => ({ x, label: String(x) })),
      toX,
      box,
      chart.xTitle,
    ),
  );
  const describe = (left, top) => {
    const isUnder = ({ x, y }) =>
      toX(x.from) <= left && left < toX(x.to) && toY(y.to) <= top && top < toY(y.from);
    const tile = tiles.find(isUnder);
    if (!tile || (tile.value == null && !tile.isWithheld)) return null;
    return [`${tile.x.label}, ${tile.y.label}: `, html("b", {}, figureWithInterval(tile))];
  };

  const entries = breaks.map((low, index) => ({
    label: `≥ ${formatTick(low)}`,
    colour: colours[index],
    look: "box",
  }));
  if (tiles.some((tile) => tile.isWithheld))
    entries.push({ label: word("withheld"), look: "hatched" });
  return [
    html("p", { class: "unit" }, chart.unit),
    chartLegend(entries),
    withReadout(picture, describe),
    hints([tiles.some(({ marks }) => marks?.length) && word("hollow_dots")]),
  ];
}

/** Rounded lower bounds of classes that hold about as many values each. */
function equalCountBreaks(values, count) {
  if (!values.length) return [];
  const sorted = Float64Array.from(values).sort();
  const roundedDown = (value) => {
    const unit = 10 ** (Math.floor(Math.log10(Math.abs(value))) - 1);
    return Math.min(value, Number((Math.floor(value / unit) * unit).toPrecision(2)));
  };
  const at = (index) => roundedDown(sorted[Math.floor((index * sorted.length) / count)]);
  return [...new Set(Array.from({ length: count }, (_, index) => at(index)))];
}
