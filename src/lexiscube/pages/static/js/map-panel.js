// What stands beside the map: the legend, the picked cell, and the clusters' curves.
"use strict";

/** Each class from high to low, with the range of its values and its number of cells. */
function mapLegend({ indicator, layer, cells }) {
  const [shades, values] = [layer.shades[indicator.name], layer.values[indicator.name]];
  const item = (shade) => {
    const { code, label, colour, has_value: hasValue } = indicator.legend[shade];
    const members = values.filter((_, cell) => shades[cell] === shade);
    if (!members.length && !hasValue) return null;
    const range =
      hasValue && members.length > 0 && formatRange(...extent(members), indicator.decimals);
    const rule = `class_${code}` in provided.words && word(`class_${code}`);
    return html(
      "tr",
      {},
      html(
        "th",
        { scope: "row" },
        html("span", { class: "key box", style: { color: colour } }),
        html("span", {}, say(label), html("small", {}, [range, rule].filter(Boolean).join(" · "))),
      ),
      html("td", {}, formatNumber(members.length)),
    );
  };
  const [classes, others] = [true, false].map((hasValue) =>
    indices(indicator.legend).filter((shade) => indicator.legend[shade].has_value === hasValue),
  );
  const name = [say(indicator.label), html("small", {}, say(indicator.unit))];
  const head = [name, word(cells.cell_size ? "cells" : "areas")].map((text) =>
    html("th", { scope: "col" }, text),
  );
  return html(
    "table",
    { class: "classes" },
    html("thead", {}, html("tr", {}, head)),
    html("tbody", {}, [...classes.reverse(), ...others].map(item)),
  );
}

function cellDetails(scene) {
  const { indicators, extras, cells, layer, picked, found, scope } = scene;
  if (picked === null) {
    return [found && html("h2", {}, found.name), hints([word(cells.outlines ? "pick_an_area" : "pick_a_cell")])];
  }
  const estimate = (indicator) => {
    const figure = readCell(layer, indicator, picked);
    if (figure.value === null) return null;
    const shade = indicator.legend[layer.shades[indicator.name][picked]];
    const range = formatInterval(figure);
    return html(
      "div",
      { class: "estimate" },
      html("dt", {}, measureLabel(indicator)),
      html(
        "dd",
        {},
        html("strong", {}, formatFigure(figure)),
        html("span", { class: "interval" }, word(range ? "interval" : "no_interval", { range })),
      ),
      html(
        "dd",
        {},
        html("span", { class: "key box", style: { color: shade.colour } }),
        say(shade.label),
      ),
    );
  };
  const extra = (measure) => {
    const figure = readCell(layer, measure, picked);
    const parts = [html("dt", {}, say(measure.label)), html("dd", {}, formatFigure(figure))];
    return figure.value !== null && html("div", { class: "fact" }, parts);
  };
  const status = layer.statuses[layer.status[picked]] ?? "absent";
  return [
    html("h2", {}, cellHeading(scene)),
    html("p", { class: "code" }, cells.ids[picked]),
    html("p", { class: "scope" }, scope),
    html("dl", {}, indicators.map(estimate), extras.map(extra)),
    hints([
      status !== "estimated" && word(`cell_${status}`),
      ...markNotes([...indicators, ...extras].map((each) => readCell(layer, each, picked))),
    ]),
    cells.context?.length > 0 && censusShares(cells.context, picked),
  ];
}

/** What the census says of the picked cell's people. A negative number stands for withheld. */
function censusShares(variables, cell) {
  const counted = variables.filter(({ n_people: people }) => people[cell] > 0);
  const share = ({ label, shares }) => {
    const percent = shares[cell];
    const text = percent < 0 ? word("withheld") : word("percent", { percent });
    const bar = html("span", { class: "share", style: { width: `${Math.max(percent, 0)}%` } });
    const parts = [html("dt", {}, say(label), bar), html("dd", {}, text)];
    return percent !== 0 && html("div", { class: "fact" }, parts);
  };
  const people = counted.length > 0 && formatNumber(counted[0].n_people[cell]);
  return html(
    "section",
    { class: "context" },
    html("h3", {}, word("census_shares", { year: variables[0].period })),
    counted.map(({ label, categories }) => [
      html("h4", {}, say(label)),
      html("dl", {}, categories.map(share)),
    ]),
    hints([people ? word("about_shares", { people }) : word("no_shares")]),
  );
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
      series: curves.map((values, level) => ({
        ...keys[level],
        figures: values.map((value) => ({ value, decimals: 1 })),
        look: "thin",
      })),
    };
    const shared = { ticks, top, fromZero: true, hidesLegend: true, height: 170 };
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
    const key = shade && html("span", { class: "key box", style: { color: shade.colour } });
    return (
      shade &&
      html(
        "tr",
        {},
        html("th", { scope: "row" }, cells.ids[cell]),
        html("td", { class: "text" }, key, say(shade.label)),
        valueCell(readCell(layer, indicator, cell)),
      )
    );
  };
  const head = [word("area"), word("class")].map((text) =>
    html("th", { scope: "col", class: "stub" }, text),
  );
  return html(
    "table",
    { class: "pivot" },
    html("thead", {}, html("tr", {}, head, html("th", { scope: "col" }, measureLabel(indicator)))),
    html(
      "tbody",
      {},
      indices(cells.ids)
        .filter((cell) => cells.x[cell] === null)
        .map(row),
    ),
  );
}
