// Horizontal bars, for categories that have no order, each with its interval.
"use strict";

/** Takes the same `chart` as lineChart. */
function barChart(chart) {
  const { ticks, series } = chart;
  const ends = ({ value, low, high }) => [value, low, high].filter((end) => end != null);
  const range = extent([0, ...series.flatMap((line) => line.figures.flatMap(ends))]);
  const toX = scale([range[0], range[1] || 1], [0, 100]);
  const span = (kind, ...values) => {
    const [from, to] = extent(values).map(toX);
    return html("span", { class: kind, style: { left: `${from}%`, width: `${to - from}%` } });
  };
  const bar = (index) => (line) => {
    const figure = line.figures[index];
    const style = { left: `${toX(Math.max(0, ...ends(figure)))}%` };
    return html(
      "div",
      { class: "bar", style: { color: line.colour } },
      figure.value != null && span("length", 0, figure.value),
      formatInterval(figure) && span("whisker", figure.low, figure.high),
      html("span", { class: "figure", style }, formatFigure(figure)),
    );
  };
  const group = (tick, index) => [
    html("dt", {}, tick.label),
    html("dd", {}, series.map(bar(index))),
  ];
  const figures = series.flatMap((line) => line.figures);
  return [
    series.length > 1 && chartLegend(series.map((line) => ({ ...line, look: "box" }))),
    html("p", { class: "unit" }, chart.unit),
    html("dl", { class: "bars" }, ticks.map(group)),
    hints([figures.some(formatInterval) && word("whiskers"), ...markNotes(figures)]),
  ];
}
