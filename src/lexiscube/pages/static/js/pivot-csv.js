// The whole selection as CSV, as a spreadsheet in the reader's language expects it.
"use strict";

function pivotAsCsv(table, view, layout) {
  const [separator, point] = LANGUAGE === "es" ? [";", ","] : [",", "."];
  // A spreadsheet would run a label that starts like a formula, and read 5-9 or 1/2 as a date.
  const text = (label) => {
    const lookalike = (_, from, sign, to) => from + (sign === "-" ? "\u2013" : "\u2044") + to;
    const inert = label.replace(/^\s*[=+\-@]/, "'$&").replace(/^(\d\d?)([-/])(\d\d?)$/, lookalike);
    return `"${inert.replaceAll('"', '""')}"`;
  };
  const number = (value) => (value === null ? "" : String(value).replace(".", point));

  const { measure } = view;
  const figures = layout.rows.map((_, row) =>
    layout.columns.map((_, column) => figureAt(table, view, layout, row, column)),
  );
  const marks = markNotes(figures.flat());
  const preface = [
    [word("title"), say(table.title)],
    [word("measure"), measureLabel(measure)],
    [word("period"), viewPeriod(table, view)],
    ...filterLabels(view).map(({ labels }) => labels),
    [word("source"), byId("source").textContent],
    ...[measure.definition, ...table.notes].map((note) => [word("note"), note && say(note)]),
    ...marks.map((note) => [word("note"), note]),
  ].filter(([, value]) => value);

  const hasInterval = (column) => (layout.measureAt?.(column) ?? measure).low;
  const columnNames = (heading, column) => {
    const labelled = (label, level) => `${say(view.columns[level].label)}: ${label}`;
    const name = headingLabels(view.columns, heading).map(labelled).join(" · ") || word("value");
    const keys = [
      ...(hasInterval(column) ? ["low_of", "high_of"] : []),
      ...(marks.length ? ["mark_of"] : []),
    ];
    return [name, ...keys.map((key) => word(key, { name }))];
  };
  const header = [
    ...view.rows.map((dimension) => say(dimension.label)),
    ...layout.columns.flatMap(columnNames),
  ];
  const fields = (figure, column) => {
    const values = hasInterval(column) ? [figure.value, figure.low, figure.high] : [figure.value];
    const signs = figure.marks.map(({ sign }) => sign).join("");
    return [
      ...values.map((each) => (figure.isWithheld ? text(word("withheld")) : number(each))),
      ...(marks.length ? [signs] : []),
    ];
  };
  const lines = layout.rows.map((heading, row) => [
    ...headingLabels(view.rows, heading).map(text),
    ...figures[row].flatMap(fields),
  ]);
  return [...[...preface, [], header].map((line) => line.map(text)), ...lines]
    .map((line) => `${line.join(separator)}\r\n`)
    .join("");
}

function saveCsv(name, content) {
  // The byte order mark tells Excel that the file is UTF-8.
  const href = URL.createObjectURL(new Blob(["\ufeff", content], { type: "text/csv" }));
  html("a", { href, download: `${name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
