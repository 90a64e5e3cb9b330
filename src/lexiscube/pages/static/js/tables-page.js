// The table explorer.
"use strict";

const MOST_FILTERS_NAMED = 3;

let openTable = null;

function showTableAt(address) {
  const entries = provided.tables;
  const entry = address.one("table", entries) ?? entries[0];
  const options = entries.map(({ name, title }) => [name, say(title)]);
  const chooser = dropdown(options, entry.name, (table) => goTo({ table }), { id: "table" });
  putKeepingFocus(byId("chooser"), field(word("table"), chooser));
  byId("csv").disabled = true;
  put(byId("csv"), word("loading"));

  const isOpen = openTable?.name === entry.name;
  whenLoaded(
    isOpen ? Promise.resolve(openTable) : loadData(entry.file).then(unpackTable).then(withWholeLifeTable).then(withWholeBalance),
    (table) => {
      openTable = table;
      const view = viewFromAddress(table, address);
      if (view.measure.columns && !view.isArranged) arrangeWholeLifeTable(table, view);
      arriveAt(viewAsAddress(table, view), address);
      showAbout([...table.notes.map(say), siblingNote(table, entry)], entry.downloads);
      showControls(table, view);
    },
  );
}

/** Name the tables that are made of the same noisy counts, and may so disagree with this one. */
function siblingNote(table, entry) {
  const siblings = provided.tables.filter(
    (other) => table.cube && other !== entry && other.subject === entry.subject,
  );
  const link = ({ name, title }, index) => [
    index ? "; " : " ",
    html("a", { href: `#${new URLSearchParams({ table: name })}` }, say(title)),
  ];
  return siblings.length > 0 && [word("siblings"), siblings.map(link), "."];
}

function showControls(table, view) {
  const update = () => change(table, view);
  const options = table.measures.map((measure) => [measure.name, say(measure.label)]);
  const chooseMeasure = (name) => {
    view.measure = table.measures.find((measure) => measure.name === name);
    if (!view.measure.columns) return update();
    arrangeWholeLifeTable(table, view);
    stepTo(viewAsAddress(table, view));
    showControls(table, view);
  };
  putKeepingFocus(
    byId("controls"),
    field(word("measure"), dropdown(options, view.measure.name, chooseMeasure, { id: "measure" })),
    table.dimensions.map((dimension, number) => dimensionControls(view, dimension, number, update)),
  );
  showSelection(table, view);
}

function change(table, view, changes = {}) {
  stepTo(viewAsAddress(table, Object.assign(view, changes)));
  showSelection(table, view);
}

function showSelection(table, view) {
  const { measure } = view;
  const isWhole = Boolean(measure.columns);
  const layout = isWhole ? pivot(table, view) : sortedRows(table, view, pivot(table, view));
  const grid = isWhole ? sideBySide(table, view, layout) : { view, layout };
  // Many totals would bury the filters that narrow the table.
  const filters = filterLabels(view)
    .filter(({ isTotal }, _, all) => !isTotal || all.length <= MOST_FILTERS_NAMED)
    .map(({ labels }) => labels.join(": "));
  showCaption(
    say(table.title),
    [measureLabel(measure), viewPeriod(table, view), ...filters],
    [measure.definition && say(measure.definition), measure.low && word("about_intervals")],
  );
  const onSort = !isWhole && ((sort) => change(table, view, { sort }));
  showPivot(byId("pivot"), table, grid.view, grid.layout, onSort);
  showChart(table, view, layout);
  put(byId("csv"), word("download_selection"));
  byId("csv").disabled = !layout.rows.length;
  byId("csv").onclick = () =>
    saveCsv(`${table.name}-${word("selection")}`, pivotAsCsv(table, grid.view, grid.layout));
}

function showChart(table, view, layout) {
  const charts = pivotCharts(table, { ...view, measure: view.measure.drawn ?? view.measure }, layout);
  byId("figure").hidden = !charts.length;
  if (!charts.length) return;
  const chart = charts.find(({ name }) => name === view.chart) ?? charts[0];
  const set = (key) => (value) => change(table, view, { [key]: value });
  const names = charts.map(({ name }) => [name, word(name)]);
  putKeepingFocus(
    byId("chart-options"),
    "isLog" in chart && checkbox(word("log_scale"), chart.isLog, set("isLog"), { id: "log" }),
    names.length > 1 && switches("chart", names, chart.name, set("chart")),
  );
  put(byId("chart-note"), chart.note);
  mountChart(byId("chart"), chart.draw);
}

// On a phone the figures come first, and the controls open on request.
byId("arrange").open = matchMedia("(min-width: 56rem)").matches;
followAddress(showTableAt);
