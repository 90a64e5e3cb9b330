// Fertility over time from a household list: raw, smoothed and corrected for mortality.
"use strict";

const UNSMOOTHED = "1";

function showListAt(address) {
  const entries = provided.tables.filter((entry) => entry.is_own_children);
  const entry = address.one("table", entries) ?? entries[0];
  const companions = ["own_children_rates", "own_children_diagnostics"].map((kind) =>
    provided.tables.find((other) => other.kind === kind && other.subject === entry.subject),
  );
  const load = (each) => each && loadData(each.file).then(unpackTable);
  whenLoaded(Promise.all([entry, ...companions].map(load)), ([table, rates, diagnostics]) => {
    const named = (name) => table.dimensions.find((dimension) => dimension.name === name);
    const [year, smoothing] = [named("year"), named("smoothing")];
    const filters = table.dimensions.filter((dimension) => dimension !== year);
    const chosen = new Map(
      filters.map((dimension) => {
        const { name, codes, usual } = dimension;
        const fallback = dimension === smoothing && codes.includes("3") ? "3" : usual;
        const code = address.one(`show.${name}`, codes) ?? fallback;
        return [dimension, new Set([codes.indexOf(code)])];
      }),
    );
    const asAddress = () => [
      ["table", table.name],
      ...[...chosen].map(([{ name, codes }, [category]]) => [`show.${name}`, codes[category]]),
    ];
    const update = () => {
      stepTo(asAddress());
      showEstimates(table, year, smoothing, chosen);
    };
    const control = (dimension, number) => {
      const select = categoryDropdown(chosen.get(dimension), dimension, update);
      select.id = `filter-${number}`;
      return field(say(dimension.label), select);
    };
    const options = entries.map(({ name, title }) => [name, say(title)]);
    const chooser = dropdown(options, entry.name, (name) => goTo({ table: name }), { id: "list" });
    putKeepingFocus(
      byId("controls"),
      entries.length > 1 && field(word("list"), chooser),
      filters.map(control),
    );
    arriveAt(asAddress(), address);
    showAbout(table.notes.map(say), entry.downloads);
    showEstimates(table, year, smoothing, chosen);
    showCompanion("rates", rates, showRates);
    showCompanion("diagnostics", diagnostics, showDiagnostics);
  });
}

function showCompanion(id, table, show) {
  byId(id).hidden = !table;
  if (!table) return;
  byId(id).querySelector("a").hash = new URLSearchParams({ table: table.name });
  show(table);
}

function showRates(table) {
  const view = viewFromAddress(table, new Address("rows=year&columns=age"));
  const layout = pivot(table, view);
  const [chart] = pivotCharts(table, view, layout);
  put(byId("rates-scope"), `${measureLabel(view.measure)} · ${viewPeriod(table, view)}`);
  mountChart(byId("rates-chart"), chart?.draw ?? (() => null));
  showPivot(byId("rates-table"), table, view, layout);
}

function showDiagnostics(table) {
  const item = (measure) => [
    html("dt", {}, measureLabel(measure)),
    html("dd", {}, html("strong", {}, formatFigure(readCell(table, measure, 0)))),
    measure.definition && html("dd", { class: "hint" }, say(measure.definition)),
  ];
  put(
    byId("diagnostics-list"),
    table.measures.map((measure) => html("div", {}, item(measure))),
  );
}

function showEstimates(table, year, smoothing, chosen) {
  const whole = { rows: [year], columns: [], chosen };
  const filters = filterLabels(whole).map(({ labels }) => labels.join(": "));
  const years = new Map([[year, new Set(indices(year.codes))]]);
  showCaption(
    say(table.title),
    [viewPeriod(table, { chosen: years }), ...filters],
    [word("own_children_lead")],
  );

  const measureNamed = (name) => table.measures.find((measure) => measure.name === name);
  /** A measure's cell in every year. */
  const column = (key, name, category) => {
    const view = {
      rows: [year],
      columns: [],
      chosen: new Map([...chosen, [smoothing, new Set([category])]]),
    };
    const { rows, cellAt } = pivot(table, view);
    const found = new Map(rows.map(([each], row) => [each, cellAt(row, 0)]));
    const read = (each) => readCell(table, measureNamed(name), found.get(each));
    return { key, figures: indices(year.codes).map(read) };
  };
  const [raw, [smooth]] = [smoothing.codes.indexOf(UNSMOOTHED), chosen.get(smoothing)];
  const columnsOf = (name, corrected) =>
    [
      column("raw", name, raw),
      smooth !== raw && column("smoothed", name, smooth),
      measureNamed(corrected) && column("corrected", corrected, smooth),
    ].filter((each) => each && each.figures.some((one) => one.value !== null || one.isWithheld));
  const groups = { tfr: columnsOf("tfr", "tfr_corrected"), mean_age: columnsOf("mean_age") };

  for (const [name, columns] of Object.entries(groups)) {
    const measure = measureNamed(name);
    put(byId(`${name}-definition`), say(measure.definition));
    mountChart(byId(name), (width) => lineChart(estimatesChart(year, measure, columns), width));
  }
  put(byId("estimates"), estimatesTable(year, groups, measureNamed));
  const all = Object.values(groups).flatMap((columns) => columns.flatMap((each) => each.figures));
  put(byId("estimates-notes"), tableNotes(all));
}

function estimatesChart(year, measure, columns) {
  const looks = {
    raw: { colour: "#6b7480", look: "dashed" },
    smoothed: { colour: CATEGORY_COLOURS[0] },
    corrected: { colour: CATEGORY_COLOURS[1] },
  };
  const series = columns.map(({ key, figures }, index) => {
    // One band, on the final estimate: three would hide each other.
    const bare = index === columns.length - 1 ? {} : { low: null, high: null };
    return {
      label: word(key),
      figures: figures.map((one) => ({ ...one, ...bare })),
      ...looks[key],
    };
  });
  const ticks = year.spans.map((span, index) => ({
    x: span.from,
    label: categoryLabel(year, index),
  }));
  const texts = { title: say(measure.label), unit: say(measure.unit), xTitle: say(year.label) };
  return { ...texts, ticks, series };
}

function estimatesTable(year, groups, measureNamed) {
  const filled = Object.entries(groups).filter(([, columns]) => columns.length);
  const columns = filled.flatMap(([, each]) => each);
  const groupHead = ([name, { length }]) =>
    html(
      "th",
      { scope: "colgroup", class: "group", colspan: length },
      measureLabel(measureNamed(name)),
    );
  const row = (category) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, categoryLabel(year, category)),
      columns.map(({ figures }) => valueCell(figures[category])),
    );
  const head = [
    html(
      "tr",
      {},
      html("th", { scope: "col", rowspan: 2, class: "stub" }, say(year.label)),
      filled.map(groupHead),
    ),
    html(
      "tr",
      {},
      columns.map(({ key }) => html("th", { scope: "col" }, word(key))),
    ),
  ];
  return html(
    "table",
    { class: "pivot" },
    html("thead", {}, head),
    html("tbody", {}, indices(year.codes).map(row)),
  );
}

followAddress(showListAt);
