// The home page's charts. The rest of that page is plain HTML.
"use strict";

document.querySelectorAll(".featured .chart").forEach((container, index) => {
  const { title, unit, x_title, ticks, series, is_log, is_level } = provided.home[index];
  const chart = {
    title: say(title),
    unit: say(unit),
    xTitle: say(x_title),
    ticks: ticks.map(({ x, label }) => ({ x, label: say(label) })),
    series: coloured(series.map((line) => ({ ...line, label: line.label && say(line.label) }))),
    isLog: is_log,
    fromZero: !is_level,
    height: 270,
  };
  mountChart(container, (width) => lineChart(chart, width));
});
