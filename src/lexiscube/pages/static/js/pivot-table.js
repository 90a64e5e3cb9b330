// The pivot as an HTML table, a page at a time.
"use strict";

const PAGE_SIZES = { rows: 150, columns: 60 };

function showPivot(container, table, view, layout, starts = { rows: 0, columns: 0 }) {
  if (!layout.rows.length) return put(container, html("p", { class: "empty" }, word("no_cells")));
  const page = (axis) => indices(layout[axis]).splice(starts[axis], PAGE_SIZES[axis]);
  const [rows, columns] = [page("rows"), page("columns")];
  const turn = (axis) => (start) =>
    showPivot(container, table, view, layout, { ...starts, [axis]: start });

  const rowHeads = headingCells(
    view.rows,
    rows.map((row) => layout.rows[row]),
    "row",
  );
  const line = (row, index) =>
    html(
      "tr",
      { class: hasTotal(view.rows, layout.rows[row]) && "total" },
      rowHeads.map((level) => level[index]),
      columns.map((column) => valueCell(table, view.measure, layout.cellAt(row, column))),
    );
  const grid = html(
    "table",
    { class: "pivot", "aria-labelledby": "title selection" },
    pivotHead(
      view,
      columns.map((column) => layout.columns[column]),
    ),
    html("tbody", {}, rows.map(line)),
  );
  return putKeepingFocus(
    container,
    html(
      "div",
      { class: "scroller", tabindex: 0, role: "region", "aria-labelledby": "title" },
      grid,
    ),
    ["rows", "columns"].map((axis) => pager(axis, starts[axis], layout[axis].length, turn(axis))),
    grid.querySelector(".withheld") && html("p", { class: "hint" }, word("withheld_note")),
    grid.querySelector(".absent") && html("p", { class: "hint" }, word("absent_note")),
  );
}

function hasTotal(dimensions, heading) {
  return heading.some((category, level) => dimensions[level].totals.has(category));
}

function pivotHead(view, headings) {
  const levels = headingCells(view.columns, headings, "col");
  if (!levels.length) levels.push([html("th", { scope: "col" }, say(view.measure.label))]);
  const corner = view.rows.map((dimension) =>
    html("th", { scope: "col", rowspan: levels.length, class: "stub" }, say(dimension.label)),
  );
  return html(
    "thead",
    {},
    levels.map((cells, level) => html("tr", {}, level === 0 && corner, cells)),
  );
}

/** For each dimension of an axis, one cell per heading; null where the one before spans it. */
function headingCells(dimensions, headings, scope) {
  return dimensions.map((dimension, level) => {
    let open = null;
    return headings.map((heading, index) => {
      const isSame = (category, outer) => outer > level || category === headings[index - 1][outer];
      if (open && heading.every(isSame)) {
        open[`${scope}Span`] += 1;
        return null;
      }
      const depth = scope === "row" ? dimension.depths?.[heading[level]] : 0;
      const style = depth ? { paddingLeft: `${0.75 + depth}em` } : {};
      const isGroup = level < dimensions.length - 1;
      const label = categoryLabel(dimension, heading[level]);
      return (open = html("th", { scope, style, class: isGroup && "group" }, label));
    });
  });
}

function valueCell(table, measure, cell) {
  const { value, low, high, isWithheld } = readCell(table, measure, cell);
  if (isWithheld) return html("td", { class: "withheld" }, word("withheld"));
  if (value === null) return html("td", { class: "absent" }, "–");
  const hasInterval = low !== null && high !== null;
  const interval = hasInterval && html("small", {}, formatRange(low, high, measure.decimals));
  return html("td", {}, formatNumber(value, measure.decimals), interval);
}

function pager(axis, start, count, turn) {
  const size = PAGE_SIZES[axis];
  if (count <= size) return null;
  const button = (key, to) => {
    const state = { id: `${key}-${axis}`, type: "button", disabled: to < 0 || to >= count };
    return html("button", { ...state, onclick: () => turn(to) }, word(key));
  };
  const [first, last, all] = [start + 1, Math.min(start + size, count), count].map((n) =>
    formatNumber(n),
  );
  return html(
    "div",
    { class: "pager" },
    html("span", {}, word(`${axis}_shown`, { first, last, all })),
    button("previous", start - size),
    button("next", start + size),
  );
}
