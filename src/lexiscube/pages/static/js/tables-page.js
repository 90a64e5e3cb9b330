// The table explorer.
"use strict";

const MOST_FILTERS_NAMED = 3;

let openTable = null;

function showTableAt(address) {
  const entries = provided.tables;
  const entry = entries.find(({ name }) => name === address.get("table")) ?? entries[0];
  const options = entries.map(({ name, title }) => [name, say(title)]);
  const choose = (table) => showTableAt(new URLSearchParams({ table }));
  const chooser = dropdown(options, entry.name, choose, { id: "table" });
  putKeepingFocus(byId("chooser"), field(word("table"), chooser));

  const isOpen = openTable?.name === entry.name;
  whenLoaded(
    isOpen ? Promise.resolve(openTable) : loadData(entry.file).then(unpackTable),
    (table) => {
      openTable = table;
      put(byId("title"), say(table.title));
      put(
        byId("notes"),
        table.notes.map((note) => html("li", {}, say(note))),
      );
      put(byId("downloads"), downloadLinks(entry.downloads));
      byId("whole").hidden = !entry.downloads.length;
      showControls(table, viewFromAddress(table, address));
    },
  );
}

function showControls(table, view) {
  const update = () => showSelection(table, view);
  const options = table.measures.map((measure) => [measure.name, say(measure.label)]);
  const chooseMeasure = (name) => {
    view.measure = table.measures.find((measure) => measure.name === name);
    update();
  };
  put(
    byId("controls"),
    field(word("measure"), dropdown(options, view.measure.name, chooseMeasure, { id: "measure" })),
    table.dimensions.map((dimension, number) => dimensionControls(view, dimension, number, update)),
  );
  update();
}

function showSelection(table, view) {
  const layout = pivot(table, view);
  // Many totals would bury the filters that narrow the table.
  const filters = filterLabels(view)
    .filter(({ isTotal }, _, all) => !isTotal || all.length <= MOST_FILTERS_NAMED)
    .map(({ labels }) => labels.join(": "));
  const measure = measureLabel(view.measure);
  put(
    byId("selection"),
    [view.measure.low ? word("with_interval", { measure }) : measure, ...filters].join(" · "),
  );
  showPivot(byId("pivot"), table, view, layout);
  showChart(table, view, layout);
  byId("csv").disabled = !layout.rows.length;
  byId("csv").onclick = () => saveCsv(table.name, pivotAsCsv(table, view, layout));
}

function showChart(table, view, layout) {
  writeAddress(viewAsAddress(table, view));
  const { kinds, notes, isLog } = pivotCharts(table, view, layout);
  const names = Object.keys(kinds);
  byId("figure").hidden = !names.length;
  if (!names.length) return;
  const kind = names.includes(view.chart) ? view.chart : names[0];
  const set = (key) => (value) => showChart(table, Object.assign(view, { [key]: value }), layout);
  putKeepingFocus(
    byId("chart-options"),
    kind === "lines" && checkbox(word("log_scale"), isLog, set("isLog"), { id: "log" }),
    names.length > 1 &&
      switches(
        "chart",
        names.map((name) => [name, word(name)]),
        kind,
        set("chart"),
      ),
  );
  put(byId("chart-note"), notes[kind]);
  mountChart(byId("chart"), kinds[kind]);
}

// On a phone the figures come first, and the controls open on request.
byId("arrange").open = matchMedia("(min-width: 56rem)").matches;
followAddress(showTableAt);
