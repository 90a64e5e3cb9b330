// Lines over age or time, with a band where the points have an interval.
"use strict";

/**
 * `chart` has title, unit, xTitle, ticks [{x, label}] and series [{label, colour, look, figures}],
 * with one figure per tick; optionally isLog, fromZero, top and height.
 */
function lineChart(chart, width) {
  const { ticks, isLog, height = width < 500 ? 240 : 300 } = chart;
  const series = chart.series.map((line) => {
    const of = (part) => line.figures.map((figure) => figure[part]);
    return { ...line, values: of("value"), lows: of("low"), highs: of("high") };
  });
  const isDrawn = (value) => value != null && (!isLog || value > 0);
  const numbers = series.flatMap((line) => [line.values, line.lows, line.highs]).flat();
  const [low, high] = extent([...numbers, chart.top].filter(isDrawn));
  if (low > high) return html("p", { class: "empty" }, word("nothing_to_draw"));

  const levels = isLog ? powerTicks(low, high) : roundTicks(chart.fromZero ? 0 : low, high);
  const left = longest(levels.map(formatTick)) + 12;
  const box = { left, right: width - 8, top: 10, bottom: height - 46 };
  // Half of the last label lies beyond its tick.
  const overhang = Math.max(18, longest([ticks.at(-1).label]) / 2 - 6);
  const toX = scale(extent(ticks.map((tick) => tick.x)), [box.left + 16, box.right - overhang]);
  const toY = scale(extent(levels), [box.bottom, box.top], isLog ? Math.log : undefined);
  const point = (values) => (index) => `${toX(ticks[index].x)},${toY(values[index])}`;

  const gridline = (level) => [
    svg("line", { class: "grid", x1: box.left, x2: box.right, y1: toY(level), y2: toY(level) }),
    svg("text", { class: "end", x: box.left - 8, y: toY(level) + 4 }, formatTick(level)),
  ];
  const band = ({ lows, highs, colour }) =>
    runs(lows, (index) => isDrawn(lows[index]) && isDrawn(highs[index])).map((run) => {
      const points = [...run.map(point(highs)), ...run.reverse().map(point(lows))].join(" ");
      return svg("polygon", { class: "band", fill: colour, points });
    });
  const trace = ({ values, figures, colour, look = "line" }) =>
    runs(values, (index) => isDrawn(values[index])).map((run) => {
      const hasDots = run.length === 1 || (ticks.length <= 12 && look === "line");
      const dot = (index) => {
        const isMarked = figures[index].marks?.length > 0;
        const at = { cx: toX(ticks[index].x), cy: toY(values[index]), r: isMarked ? 3.25 : 2.75 };
        const paint = isMarked ? { class: "marked", stroke: colour } : { fill: colour };
        return (hasDots || isMarked) && svg("circle", { ...at, ...paint });
      };
      const points = run.map(point(values)).join(" ");
      return [svg("polyline", { class: look, stroke: colour, points }), run.map(dot)];
    });

  const picture = svg(
    "svg",
    { width, height, role: "img", "aria-label": chart.title },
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
        const figure = html("b", {}, figureWithInterval(line.figures[nearest]));
        return { ...line, label: [line.label, figure] };
      });
    return entries.length > 0 && [html("b", {}, ticks[nearest].label), chartLegend(entries)];
  };
  const hasLegend = !chart.hidesLegend && series.some((line) => line.label);
  const figures = series.flatMap((line) => line.figures);
  const notes = [
    figures.some(formatInterval) && word("bands"),
    figures.some(({ marks, value }) => marks?.length && isDrawn(value)) && word("hollow_dots"),
    isLog && numbers.includes(0) && word("zeros_on_log_scale"),
  ];
  return [
    hasLegend && chartLegend(series),
    html("p", { class: "unit" }, isLog ? word("on_log_scale", { unit: chart.unit }) : chart.unit),
    withReadout(picture, describe),
    hints([notes.filter(Boolean).join(" ")]),
  ];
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
