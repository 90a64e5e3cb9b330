// The reader's view of a table: its defaults, and its form in the address.
"use strict";

function isOnAxis(view, dimension) {
  return view.rows.includes(dimension) || view.columns.includes(dimension);
}

/** Each filter's dimension and category, as labels, and whether that is the total. */
function filterLabels(view) {
  return [...view.chosen]
    .filter(([dimension]) => !isOnAxis(view, dimension) && dimension.role !== "period")
    .map(([dimension, [category]]) => ({
      labels: [say(dimension.label), categoryLabel(dimension, category)],
      isTotal: category === dimension.total,
    }));
}

/** The years that the view's figures are of. */
function viewPeriod(table, view) {
  const [time, chosen] = [...view.chosen].find(([{ role }]) => role === "period") ?? [];
  if (!time || (chosen.has(time.total) && table.period)) return table.period;
  const shown = indices(time.codes).filter((category) => chosen.has(category));
  const dated = shown.includes(time.total) ? indices(time.codes) : shown;
  const labels = dated.filter((one) => one !== time.total).map((one) => categoryLabel(time, one));
  // The labels, not the bounds, say where the data cut a period short.
  const years = labels.join(" ").match(/\d{4}/g);
  return labels.length > 1 && years ? `${years[0]}-${years.at(-1)}` : labels[0];
}

/** Everything on an axis, and the usual category in a filter. */
function defaultChoice(view, dimension) {
  const { codes, usual } = dimension;
  return new Set(isOnAxis(view, dimension) ? indices(codes) : [codes.indexOf(usual)]);
}

function moveDimension(view, dimension, place) {
  const wasOnAxis = isOnAxis(view, dimension);
  view.sort = null;
  for (const axis of ["rows", "columns"]) {
    view[axis] = view[axis].filter((other) => other !== dimension);
    if (axis === place) view[axis].push(dimension);
  }
  if (wasOnAxis !== isOnAxis(view, dimension)) {
    view.chosen.set(dimension, defaultChoice(view, dimension));
  }
}

/** An address that names no rows or columns gets the table's opening view. */
function viewFromAddress(table, address) {
  const { opening, dimensions, measures } = table;
  const named = (name) => dimensions.find((dimension) => dimension.name === name);
  const rows = address.take("rows", named);
  const columns = address.take("columns", (name) =>
    rows.includes(named(name)) ? undefined : named(name),
  );
  const isArranged = rows.length + columns.length > 0 || address.has("rows", "");
  const scaleName = address.one("scale", ["log", "linear"]);
  const view = {
    rows: isArranged ? rows : opening.rows.map(named),
    columns: isArranged ? columns : opening.columns.map(named),
    measure: address.one("measure", measures) ?? measures.find((m) => m.name === opening.measure),
    chart: address.one("chart", Object.keys(PIVOT_CHARTS)),
    isLog: scaleName ? scaleName === "log" : null,
    chosen: new Map(),
    isArranged,
  };
  for (const dimension of dimensions) {
    const opened = isArranged ? -1 : dimension.codes.indexOf(opening.shown[dimension.name]);
    const usual = opened < 0 ? defaultChoice(view, dimension) : new Set([opened]);
    view.chosen.set(dimension, chosenInAddress(view, dimension, address) ?? usual);
  }
  view.sort = sortInAddress(view, address);
  return view;
}

function categoryFinder({ codes }) {
  const places = new Map(codes.map((code, category) => [code, category]));
  return (code) => places.get(code);
}

function chosenInAddress(view, dimension, address) {
  const [show, hide] = ["show", "hide"].map((key) => `${key}.${dimension.name}`);
  const [find, isFilter] = [categoryFinder(dimension), !isOnAxis(view, dimension)];
  const shown = address.take(show, find, isFilter ? 1 : Infinity);
  const isEmptied = !isFilter && address.has(show, "");
  if (shown.length || isEmptied) return new Set(shown);
  if (isFilter) return null;
  const hidden = new Set(address.take(hide, find));
  return new Set(indices(dimension.codes).filter((category) => !hidden.has(category)));
}

/** `sort` gives the column's code in each dimension of the columns. */
function sortInAddress(view, address) {
  const order = address.one("order", ["ascending", "descending"]);
  const heading = [];
  address.take("sort", (code) => {
    const category = view.columns[heading.length]?.codes.indexOf(code);
    return category >= 0 ? heading.push(category) : undefined;
  });
  const isWhole = heading.length === view.columns.length && (order || heading.length);
  return isWhole ? { heading, isRising: order === "ascending" } : null;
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
    if (!chosen.size) address.push([`show.${dimension.name}`, ""]);
    dimension.codes.forEach((code, index) => {
      if (chosen.has(index) === shows)
        address.push([`${shows ? "show" : "hide"}.${dimension.name}`, code]);
    });
  }
  if (view.sort) {
    view.sort.heading.forEach((one, level) =>
      address.push(["sort", view.columns[level].codes[one]]),
    );
    address.push(["order", view.sort.isRising ? "ascending" : "descending"]);
  }
  if (view.chart) address.push(["chart", view.chart]);
  if (view.isLog !== null) address.push(["scale", view.isLog ? "log" : "linear"]);
  return address;
}
