// Stacked bars, for parts that add up. Negative parts stack to the left of zero.
"use strict";

const STACK_HEIGHT = 22;

/** Takes the same `chart` as barChart. A bar that lacks a part is not drawn, lest it look short;
 * but each side of a pyramid stands alone. A series with `isLeft` is drawn as if negative. */
function stackChart(chart, width) {
  const { ticks, series } = chart;
  const stacks = indices(ticks).map((index) => {
    const parts = series.map((line) => ({ ...line, figure: line.figures[index] }));
    const ends = [0, 0];
    const isWithheld = parts.some(({ figure }) => figure.isWithheld);
    if (isWithheld && !chart.isPyramid) return { parts, ends, isWithheld };
    for (const part of parts.filter(({ figure }) => figure.value)) {
      const value = part.isLeft ? -part.figure.value : part.figure.value;
      const side = value < 0 ? 0 : 1;
      part.span = extent([ends[side], (ends[side] += value)]);
    }
    return { parts, ends };
  });
  const [low, high] = extent(stacks.flatMap(({ ends }) => ends));
  if (low === high) return html("p", { class: "empty" }, word("nothing_to_draw"));

  const reach = Math.max(-low, high);
  const levels = chart.isPyramid ? roundTicks(-reach, reach) : roundTicks(low, high);
  const left = Math.min(longest(ticks.map(({ label }) => label)) + 12, 0.4 * width);
  const step = ticks.length > 8 ? STACK_HEIGHT : 1.6 * STACK_HEIGHT;
  const box = { left, right: width - 18, top: 4, bottom: 8 + step * ticks.length };
  const toX = scale(extent(levels), [box.left, box.right]);
  const upright = (kind) => (level) =>
    svg("line", { class: kind, x1: toX(level), x2: toX(level), y1: box.top, y2: box.bottom });
  const room = Math.floor((left - 12) / CHARACTER_WIDTH);
  const fitted = (label) => (label.length > room ? `${label.slice(0, room - 1)}…` : label);
  const withheld = (isLeft, y) =>
    svg("text", { class: isLeft ? "end" : "", x: toX(0) + (isLeft ? -6 : 6), y }, word("withheld"));
  const bar = ({ parts, isWithheld }, index) => {
    const y = box.top + index * step;
    const piece = ({ span: [from, to], colour }) => {
      const size = { width: toX(to) - toX(from), height: step - 6 };
      return svg("rect", { class: "piece", x: toX(from), y: y + 3, ...size, fill: colour });
    };
    const baseline = y + step / 2 + 4;
    return [
      svg("text", { class: "end", x: box.left - 8, y: baseline }, fitted(ticks[index].label)),
      isWithheld && withheld(false, baseline),
      chart.isPyramid && parts.map((x) => x.figure.isWithheld && withheld(x.isLeft, baseline)),
      parts.filter(({ span }) => span).map(piece),
    ];
  };
  const marks = levels.map((x) => ({ x, label: formatTick(chart.isPyramid ? Math.abs(x) : x) }));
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
