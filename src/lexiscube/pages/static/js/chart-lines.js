// Lines over age or time, with a band where the points have an interval.
"use strict";

/**
 * `chart` has title, unit, decimals, xTitle, ticks [{x, label}] and series [{label, colour, look,
 * values, lows, highs}], with one value or null per tick; optionally isLog, fromZero, top, height.
 */
function lineChart(chart, width) {
  const { ticks, series, isLog, height = width < 500 ? 260 : 320 } = chart;
  const isDrawn = (value) => value != null && (!isLog || value > 0);
  const numbers = series.flatMap((line) => [line.values, line.lows ?? [], line.highs ?? []]).flat();
  const [low, high] = extent([...numbers, chart.top].filter(isDrawn));
  if (low > high) return html("p", { class: "empty" }, word("nothing_to_draw"));

  const levels = isLog ? powerTicks(low, high) : roundTicks(chart.fromZero ? 0 : low, high);
  const left = longest(levels.map(formatTick)) + 12;
  const box = { left, right: width - 8, top: 30, bottom: height - 46 };
  // Half of the last label lies beyond its tick.
  const overhang = Math.max(18, longest([ticks.at(-1).label]) / 2 - 6);
  const toX = scale(extent(ticks.map((tick) => tick.x)), [box.left + 16, box.right - overhang]);
  const toY = scale(extent(levels), [box.bottom, box.top], isLog ? Math.log : undefined);
  const point = (values) => (index) => `${toX(ticks[index].x)},${toY(values[index])}`;

  const gridline = (level) => [
    svg("line", { class: "grid", x1: box.left, x2: box.right, y1: toY(level), y2: toY(level) }),
    svg("text", { class: "end", x: box.left - 8, y: toY(level) + 4 }, formatTick(level)),
  ];
  const band = ({ lows = [], highs = [], colour }) =>
    runs(lows, (index) => isDrawn(lows[index]) && isDrawn(highs[index])).map((run) => {
      const points = [...run.map(point(highs)), ...run.reverse().map(point(lows))].join(" ");
      return svg("polygon", { class: "band", fill: colour, points });
    });
  const trace = ({ values, colour, look = "line" }) =>
    runs(values, (index) => isDrawn(values[index])).map((run) => {
      const dot = (index) =>
        svg("circle", { cx: toX(ticks[index].x), cy: toY(values[index]), r: 2.75, fill: colour });
      const points = run.map(point(values)).join(" ");
      const hasDots = run.length === 1 || (ticks.length <= 12 && look === "line");
      return [svg("polyline", { class: look, stroke: colour, points }), hasDots && run.map(dot)];
    });

  const picture = svg(
    "svg",
    { width, height, role: "img", "aria-label": chart.title },
    svg("text", { x: 0, y: 13 }, isLog ? word("on_log_scale", { unit: chart.unit }) : chart.unit),
    levels.map(gridline),
    bottomAxis(ticks, toX, box, chart.xTitle),
    series.map(band),
    series.map(trace),
  );
  const describe = (x) => {
    const distance = (index) => Math.abs(toX(ticks[index].x) - x);
    const nearest = indices(ticks).reduce((a, b) => (distance(b) < distance(a) ? b : a));
    const entries = series
      .filter((line) => line.values[nearest] != null)
      .map((line) => {
        const value = formatNumber(line.values[nearest], chart.decimals);
        return { ...line, label: [line.label, html("b", {}, value)] };
      });
    return entries.length > 0 && [html("b", {}, ticks[nearest].label), chartLegend(entries)];
  };
  const hasLegend = !chart.hidesLegend && series.some((line) => line.label);
  return [hasLegend && chartLegend(series), withReadout(picture, describe)];
}

/** The unbroken runs of positions that pass a test: a line never bridges a missing value. */
function runs(values, passes) {
  const found = [];
  for (const index of indices(values).filter(passes)) {
    if (found.at(-1)?.at(-1) === index - 1) found.at(-1).push(index);
    else found.push([index]);
  }
  return found;
}

/** Give each series a colour of its own. */
function coloured(series, areOrdered = false) {
  // The lightest step is too faint for a thin line.
  const ramp = ORDERED_COLOURS.slice(1);
  const isRamp = areOrdered && series.length > 2 && series.length <= ramp.length;
  const colours = isRamp ? orderedColours(series.length, ramp) : CATEGORY_COLOURS;
  return series.map((line, index) => ({ colour: colours[index], ...line }));
}
