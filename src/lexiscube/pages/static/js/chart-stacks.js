// Stacked bars, for parts that add up. Negative parts stack to the left of zero.
"use strict";

const STACK_HEIGHT = 22;

/** Takes the same `chart` as barChart. A bar that lacks a part is not drawn, lest it look short. */
function stackChart(chart, width) {
  const { ticks, series } = chart;
  const stacks = indices(ticks).map((index) => {
    const parts = series.map((line) => ({ ...line, figure: line.figures[index] }));
    const ends = [0, 0];
    if (parts.some(({ figure }) => figure.isWithheld)) return { parts, ends, isWithheld: true };
    for (const part of parts.filter(({ figure }) => figure.value)) {
      const side = part.figure.value < 0 ? 0 : 1;
      part.span = extent([ends[side], (ends[side] += part.figure.value)]);
    }
    return { parts, ends };
  });
  const [low, high] = extent(stacks.flatMap(({ ends }) => ends));
  if (low === high) return html("p", { class: "empty" }, word("nothing_to_draw"));

  const levels = roundTicks(low, high);
  const left = Math.min(longest(ticks.map(({ label }) => label)) + 12, 0.4 * width);
  const step = ticks.length > 8 ? STACK_HEIGHT : 1.6 * STACK_HEIGHT;
  const box = { left, right: width - 18, top: 4, bottom: 8 + step * ticks.length };
  const toX = scale(extent(levels), [box.left, box.right]);
  const upright = (kind) => (level) =>
    svg("line", { class: kind, x1: toX(level), x2: toX(level), y1: box.top, y2: box.bottom });
  const room = Math.floor((left - 12) / CHARACTER_WIDTH);
  const fitted = (label) => (label.length > room ? `${label.slice(0, room - 1)}…` : label);
  const bar = ({ parts, isWithheld }, index) => {
    const y = box.top + index * step;
    const piece = ({ span: [from, to], colour }) => {
      const size = { width: toX(to) - toX(from), height: step - 6 };
      return svg("rect", { class: "piece", x: toX(from), y: y + 3, ...size, fill: colour });
    };
    const baseline = y + step / 2 + 4;
    return [
      svg("text", { class: "end", x: box.left - 8, y: baseline }, fitted(ticks[index].label)),
      isWithheld && svg("text", { x: toX(0) + 6, y: baseline }, word("withheld")),
      parts.filter(({ span }) => span).map(piece),
    ];
  };
  const marks = levels.map((x) => ({ x, label: formatTick(x) }));
  const picture = svg(
    "svg",
    { width, height: box.bottom + 46, role: "img", "aria-label": chart.title },
    levels.map(upright("grid")),
    stacks.map(bar),
    upright("axis")(0),
    bottomAxis(marks, toX, box, chart.unit),
  );
  const describe = (_, y) => {
    const index = Math.floor((y - box.top) / step);
    const entry = ({ label, colour, figure }) => {
      return { colour, look: "box", label: [label, html("b", {}, formatFigure(figure))] };
    };
    const parts = stacks[index]?.parts;
    return parts && [html("b", {}, ticks[index].label), chartLegend(parts.map(entry))];
  };
  return [
    series.length > 1 && chartLegend(series.map((line) => ({ ...line, look: "box" }))),
    withReadout(picture, describe),
    hints([series.some((line) => line.figures.some((f) => f.marks?.length)) && word("rough_parts")]),
  ];
}
