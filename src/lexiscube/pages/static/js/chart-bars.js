// Horizontal bars, for categories that have no order.
"use strict";

/** Takes the same `chart` as lineChart; a series' `gaps` say why a value is missing. */
function barChart(chart) {
  const { ticks, series } = chart;
  const top = extent(series.flatMap((line) => line.values))[1] || 1;
  const bar = (index) => (line) => {
    const value = line.values[index];
    if (value == null) return html("div", { class: "bar absent" }, line.gaps?.[index] ?? "–");
    const style = { width: `calc((100% - 5.5em) * ${value / top})`, background: line.colour };
    const length = html("span", { style });
    return html("div", { class: "bar" }, length, formatNumber(value, chart.decimals));
  };
  const group = (tick, index) => [
    html("dt", {}, tick.label),
    html("dd", {}, series.map(bar(index))),
  ];
  return [
    series.length > 1 && chartLegend(series.map((line) => ({ ...line, look: "box" }))),
    html("p", { class: "unit" }, chart.unit),
    html("dl", { class: "bars" }, ticks.map(group)),
  ];
}
