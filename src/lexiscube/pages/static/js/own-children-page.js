// Fertility over time from a household list: raw, smoothed and corrected for mortality.
"use strict";

const UNSMOOTHED = "1";

function showListAt(address) {
  const entries = provided.tables.filter((entry) => entry.is_own_children);
  const entry = entries.find(({ name }) => name === address.get("table")) ?? entries[0];
  whenLoaded(loadData(entry.file).then(unpackTable), (table) => {
    const named = (name) => table.dimensions.find((dimension) => dimension.name === name);
    const [year, smoothing] = [named("year"), named("smoothing")];
    const filters = table.dimensions.filter((dimension) => dimension !== year);
    const fallback = (dimension) => (dimension === smoothing ? "3" : TOTAL);
    const chosen = new Map(
      filters.map((dimension) => {
        const found = [address.get(`show.${dimension.name}`), fallback(dimension)]
          .map((code) => dimension.codes.indexOf(code))
          .find((category) => category >= 0);
        return [dimension, new Set([found ?? 0])];
      }),
    );
    const update = () => showEstimates(table, year, smoothing, chosen);
    const control = (dimension, number) => {
      const select = categoryDropdown(chosen.get(dimension), dimension, update);
      select.id = `filter-${number}`;
      return field(say(dimension.label), select);
    };
    const options = entries.map(({ name, title }) => [name, say(title)]);
    const choose = (name) => showListAt(new URLSearchParams({ table: name }));
    const chooser = dropdown(options, entry.name, choose, { id: "list" });
    putKeepingFocus(
      byId("controls"),
      entries.length > 1 && field(word("list"), chooser),
      filters.map(control),
    );
    put(byId("title"), say(table.title));
    put(
      byId("notes"),
      table.notes.map((note) => html("li", {}, say(note))),
    );
    put(byId("downloads"), downloadLinks(entry.downloads));
    byId("whole").hidden = !entry.downloads.length;
    update();
  });
}

function showEstimates(table, year, smoothing, chosen) {
  const shown = [...chosen].map(([{ name, codes }, [category]]) => [
    `show.${name}`,
    codes[category],
  ]);
  writeAddress([["table", table.name], ...shown]);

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
    return {
      key,
      measure: measureNamed(name),
      cells: indices(year.codes).map((each) => found.get(each)),
    };
  };
  const [raw, [smooth]] = [smoothing.codes.indexOf(UNSMOOTHED), chosen.get(smoothing)];
  const columnsOf = (name, corrected) =>
    [
      column("raw", name, raw),
      smooth !== raw && column("smoothed", name, smooth),
      measureNamed(corrected) && column("corrected", corrected, smooth),
    ].filter(
      (each) =>
        each &&
        each.cells.some(
          (cell) => readCell(table, each.measure, cell).value !== null || table.withheld.has(cell),
        ),
    );
  const groups = { tfr: columnsOf("tfr", "tfr_corrected"), mean_age: columnsOf("mean_age") };

  for (const [name, columns] of Object.entries(groups)) {
    mountChart(byId(name), (width) =>
      lineChart(estimatesChart(table, year, measureNamed(name), columns), width),
    );
  }
  put(byId("estimates"), estimatesTable(table, year, groups));
}

function estimatesChart(table, year, measure, columns) {
  const looks = {
    raw: { colour: "#6b7480", look: "dashed" },
    smoothed: { colour: CATEGORY_COLOURS[0] },
    corrected: { colour: CATEGORY_COLOURS[1] },
  };
  const series = columns.map(({ key, measure: own, cells }, index) => {
    const of = (part) => cells.map((cell) => readCell(table, own, cell)[part]);
    // One band, on the final estimate: three would hide each other.
    const band = index === columns.length - 1 ? { lows: of("low"), highs: of("high") } : {};
    return { label: word(key), values: of("value"), ...band, ...looks[key] };
  });
  const ticks = year.spans.map((span, index) => ({
    x: span.from,
    label: categoryLabel(year, index),
  }));
  const texts = { title: say(measure.label), unit: say(measure.unit), xTitle: say(year.label) };
  return { ...texts, ticks, series, decimals: measure.decimals };
}

function estimatesTable(table, year, groups) {
  const filled = Object.entries(groups).filter(([, columns]) => columns.length);
  const columns = filled.flatMap(([, each]) => each);
  const groupHead = ([name, { length }]) =>
    html("th", { scope: "colgroup", class: "group", colspan: length }, word(name));
  const row = (category) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, categoryLabel(year, category)),
      columns.map(({ measure, cells }) => valueCell(table, measure, cells[category])),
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
