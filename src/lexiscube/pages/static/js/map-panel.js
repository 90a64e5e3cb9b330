// What stands beside the map: the legend, the picked cell, and the clusters' curves.
"use strict";

/** Each class from high to low, with the range of its values and its number of cells. */
function mapLegend({ indicator, layer, cells }) {
  const [shades, values] = [layer.shades[indicator.name], layer.values[indicator.name]];
  const item = (shade) => {
    const { label, colour, has_value: hasValue } = indicator.legend[shade];
    const members = values.filter((_, cell) => shades[cell] === shade);
    if (!members.length && !hasValue) return null;
    const range =
      hasValue && members.length > 0 && formatRange(...extent(members), indicator.decimals);
    return html(
      "tr",
      {},
      html(
        "th",
        { scope: "row" },
        html("span", { class: "key box", style: { color: colour } }),
        html("span", {}, say(label), range && html("small", {}, range)),
      ),
      html("td", {}, formatNumber(members.length)),
    );
  };
  const [classes, others] = [true, false].map((hasValue) =>
    indices(indicator.legend).filter((shade) => indicator.legend[shade].has_value === hasValue),
  );
  const head = [say(indicator.label), word(cells.cell_size ? "cells" : "areas")].map((text) =>
    html("th", { scope: "col" }, text),
  );
  return html(
    "table",
    { class: "classes" },
    html("thead", {}, html("tr", {}, head)),
    html("tbody", {}, [...classes.reverse(), ...others].map(item)),
  );
}

function cellDetails(entry, { cells, places, layer, picked }) {
  if (picked === null) return html("p", { class: "hint" }, word("pick_a_cell"));
  const valueOf = (name) => layer.values[name]?.[picked] ?? null;
  const estimate = (indicator) => {
    const [value, low, high] = [indicator.name, indicator.low, indicator.high].map(valueOf);
    if (value === null) return null;
    const shade = indicator.legend[layer.shades[indicator.name][picked]];
    const range = low !== null && high !== null && formatRange(low, high, indicator.decimals);
    return html(
      "div",
      { class: "estimate" },
      html("dt", {}, say(indicator.label)),
      html(
        "dd",
        {},
        html("strong", {}, formatNumber(value, indicator.decimals)),
        range && html("span", { class: "interval" }, word("interval", { range })),
      ),
      html(
        "dd",
        {},
        html("span", { class: "key box", style: { color: shade.colour } }),
        say(shade.label),
      ),
    );
  };
  const fact = (label, text) =>
    html("div", { class: "fact" }, html("dt", {}, label), html("dd", {}, text));
  const extra = ({ name, label, decimals }) =>
    valueOf(name) !== null && fact(say(label), formatNumber(valueOf(name), decimals));
  const status = layer.statuses[layer.status[picked]] ?? "absent";
  const place = places.levels.at(-1)?.areas[cells.place?.[picked]];
  return [
    html("h3", {}, place ? say(place.label) : word(cells.cell_size ? "cell" : "area")),
    html("p", { class: "code" }, cells.ids[picked]),
    html("dl", {}, entry.indicators.map(estimate), entry.extras.map(extra)),
    status !== "estimated" && html("p", { class: "hint" }, word(`cell_${status}`)),
  ];
}

/** One small chart per cluster, all on one scale; the picked cell's is marked. */
function clusterCharts(container, { ages, percentiles, clusters }) {
  const ticks = ages.map((age) => ({ x: age, label: String(age) }));
  const top = extent(clusters.flatMap((cluster) => cluster.curves.flat()))[1];
  const labels = percentiles.map((percentile) => ({
    label: percentile === null ? "" : word("percentile", { percentile }),
  }));
  const keys = coloured(labels, true);
  const figures = clusters.map(({ cluster }) =>
    html(
      "figure",
      { "data-cluster": cluster },
      html("figcaption", {}, `${word("cluster")} ${cluster}`),
      html("div"),
    ),
  );
  put(
    container,
    keys.length > 1 && chartLegend(keys),
    html("div", { class: "multiples" }, figures),
  );
  clusters.forEach(({ curves }, index) => {
    const chart = {
      title: figures[index].firstChild.textContent,
      unit: word("births_per_1000"),
      xTitle: word("age_group_start"),
      series: curves.map((values, level) => ({ ...keys[level], values, look: "thin" })),
    };
    const shared = { ticks, top, decimals: 1, fromZero: true, hidesLegend: true, height: 190 };
    mountChart(figures[index].lastChild, (width) => lineChart({ ...chart, ...shared }, width));
  });
}

function markCluster(container, cluster) {
  for (const figure of container.querySelectorAll("figure")) {
    figure.classList.toggle("marked", figure.dataset.cluster === String(cluster));
  }
}

/** Areas without coordinates cannot be drawn, so they are listed. */
function areaList(indicator, { cells, layer }) {
  const row = (cell) => {
    const shade = indicator.legend[layer.shades[indicator.name][cell]];
    const table = { values: layer.values, withheld: new Set() };
    const key = shade && html("span", { class: "key box", style: { color: shade.colour } });
    return (
      shade &&
      html(
        "tr",
        {},
        html("th", { scope: "row" }, cells.ids[cell]),
        html("td", { class: "text" }, key, say(shade.label)),
        valueCell(table, indicator, cell),
      )
    );
  };
  const head = [word("area"), word("class")].map((text) =>
    html("th", { scope: "col", class: "stub" }, text),
  );
  return html(
    "table",
    { class: "pivot" },
    html("thead", {}, html("tr", {}, head, html("th", { scope: "col" }, say(indicator.label)))),
    html(
      "tbody",
      {},
      indices(cells.ids)
        .filter((cell) => cells.x[cell] === null)
        .map(row),
    ),
  );
}
