// The reader's view of a table: its defaults, and its form in the address.
"use strict";

function isOnAxis(view, dimension) {
  return view.rows.includes(dimension) || view.columns.includes(dimension);
}

/** Each filter's dimension and category, as labels, and whether that is the total. */
function filterLabels(view) {
  return [...view.chosen]
    .filter(([dimension]) => !isOnAxis(view, dimension))
    .map(([dimension, [category]]) => ({
      labels: [say(dimension.label), categoryLabel(dimension, category)],
      isTotal: category === dimension.total,
    }));
}

function defaultAxes({ dimensions }) {
  const named = (name) => dimensions.find((dimension) => dimension.name === name);
  const others = dimensions.filter(({ name, spans }) => name !== "sex" && !spans);
  const row = named("age") ?? named("period") ?? named("cohort") ?? others[0] ?? dimensions[0];
  const fits = (dimension) => dimension && dimension !== row && dimension.codes.length <= 12;
  const column = [named("sex"), ...others, ...dimensions].find(fits);
  return { rows: row ? [row] : [], columns: column ? [column] : [] };
}

/** Everything on an axis. In a filter the total, else the latest period, else the first. */
function defaultChoice(view, dimension) {
  if (isOnAxis(view, dimension)) return new Set(indices(dimension.codes));
  if (dimension.total >= 0) return new Set([dimension.total]);
  return new Set([dimension.name === "period" ? dimension.codes.length - 1 : 0]);
}

function moveDimension(view, dimension, place) {
  const wasOnAxis = isOnAxis(view, dimension);
  for (const axis of ["rows", "columns"]) {
    view[axis] = view[axis].filter((other) => other !== dimension);
    if (axis === place) view[axis].push(dimension);
  }
  if (wasOnAxis !== isOnAxis(view, dimension)) {
    view.chosen.set(dimension, defaultChoice(view, dimension));
  }
}

/** Whatever the address names that the table lacks falls back to the default. */
function viewFromAddress(table, address) {
  const named = (key) =>
    [...new Set(address.getAll(key))].flatMap((name) =>
      table.dimensions.filter((dimension) => dimension.name === name),
    );
  const rows = named("rows");
  const columns = named("columns").filter((dimension) => !rows.includes(dimension));
  const hasAxes = rows.length + columns.length > 0 || address.get("rows") === "";
  const measureNamed = (name) => table.measures.find((measure) => measure.name === name);
  const view = {
    ...(hasAxes ? { rows, columns } : defaultAxes(table)),
    measure: measureNamed(address.get("measure")) ?? measureNamed(table.first_measure),
    chart: address.get("chart"),
    isLog: address.has("scale") ? address.get("scale") === "log" : null,
    chosen: new Map(),
  };
  for (const dimension of table.dimensions) {
    const listed = (key) => new Set(address.getAll(`${key}.${dimension.name}`));
    const [shown, hidden] = [listed("show"), listed("hide")];
    const isChosen = (code) => (shown.size ? shown.has(code) : !hidden.has(code));
    const chosen = indices(dimension.codes).filter((index) => isChosen(dimension.codes[index]));
    const isValid = chosen.length === 1 || (chosen.length > 1 && isOnAxis(view, dimension));
    view.chosen.set(dimension, isValid ? new Set(chosen) : defaultChoice(view, dimension));
  }
  return view;
}

function viewAsAddress(table, view) {
  const address = [
    ["table", table.name],
    ["measure", view.measure.name],
  ];
  for (const axis of ["rows", "columns"]) {
    for (const dimension of view[axis]) address.push([axis, dimension.name]);
  }
  if (!view.rows.length && !view.columns.length) address.push(["rows", ""]);
  for (const [dimension, chosen] of view.chosen) {
    // Whichever list is the shorter.
    const shows = !isOnAxis(view, dimension) || chosen.size <= dimension.codes.length / 2;
    dimension.codes.forEach((code, index) => {
      if (chosen.has(index) === shows)
        address.push([`${shows ? "show" : "hide"}.${dimension.name}`, code]);
    });
  }
  if (view.chart) address.push(["chart", view.chart]);
  if (view.isLog !== null) address.push(["scale", view.isLog ? "log" : "linear"]);
  return address;
}
