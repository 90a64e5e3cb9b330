// The whole selection as CSV, as a spreadsheet in the reader's language expects it.
"use strict";

function pivotAsCsv(table, view, layout) {
  const [separator, point] = LANGUAGE === "es" ? [";", ","] : [",", "."];
  // A spreadsheet would run a label that starts like a formula.
  const text = (label) => `"${label.replace(/^\s*[=+\-@]/, "'$&").replaceAll('"', '""')}"`;
  const number = (value) => (value === null ? "" : String(value).replace(".", point));

  const { measure } = view;
  const filters = filterLabels(view).map(({ labels }) => labels);
  const fixed = [[word("measure"), measureLabel(measure)], ...filters];
  const columnNames = (heading) => {
    const name = headingLabels(view.columns, heading).join(" · ") || word("value");
    return measure.low ? [name, word("low_of", { name }), word("high_of", { name })] : [name];
  };
  const header = [
    ...fixed.map(([name]) => name),
    ...view.rows.map((dimension) => say(dimension.label)),
    ...layout.columns.flatMap(columnNames),
  ];
  const fields = (row) => (_, column) => {
    const { value, low, high, isWithheld } = readCell(table, measure, layout.cellAt(row, column));
    const values = measure.low ? [value, low, high] : [value];
    return values.map((each) => (isWithheld ? text(word("withheld")) : number(each)));
  };
  const lines = layout.rows.map((heading, row) => [
    ...[...fixed.map(([, label]) => label), ...headingLabels(view.rows, heading)].map(text),
    ...layout.columns.flatMap(fields(row)),
  ]);
  return [header.map(text), ...lines].map((line) => `${line.join(separator)}\r\n`).join("");
}

function saveCsv(name, content) {
  // The byte order mark tells Excel that the file is UTF-8.
  const href = URL.createObjectURL(new Blob(["\ufeff", content], { type: "text/csv" }));
  html("a", { href, download: `${name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
