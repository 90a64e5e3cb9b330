// The pivot as an HTML table, a page at a time.
"use strict";

const PAGE_SIZES = { rows: 150, columns: 60 };

/** With `onSort(sort)`, the columns' headings sort the rows. */
function showPivot(container, table, view, layout, onSort, starts = { rows: 0, columns: 0 }) {
  if (!layout.rows.length) return put(container, html("p", { class: "empty" }, word("no_cells")));
  const page = (axis) => indices(layout[axis]).splice(starts[axis], PAGE_SIZES[axis]);
  const [rows, columns] = [page("rows"), page("columns")];
  const turn = (axis) => (start) =>
    showPivot(container, table, view, layout, onSort, { ...starts, [axis]: start });

  const figures = rows.map((row) =>
    columns.map((column) => figureAt(table, view, layout, row, column)),
  );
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
      figures[index].map(valueCell),
    );
  const grid = html(
    "table",
    { class: view.rows.length > 1 ? "pivot nested" : "pivot" },
    pivotHead(
      view,
      columns.map((column) => layout.columns[column]),
      layout.rows.length > 2 && onSort,
    ),
    html("tbody", {}, rows.map(line)),
  );
  grid.style.setProperty("--levels", view.rows.length);
  const scrolled = container.querySelector(".scroller")?.scrollLeft;
  const region = { class: "scroller", tabindex: 0, role: "region", "aria-label": say(table.title) };
  putKeepingFocus(
    container,
    html("div", region, grid),
    ["rows", "columns"].map((axis) => pager(axis, starts[axis], layout[axis].length, turn(axis))),
    tableNotes(figures.flat()),
  );
  grid.style.setProperty("--head", `${grid.tHead.offsetHeight}px`);
  if (view.sort) container.firstChild.scrollLeft = scrolled;
}

function tableNotes(figures) {
  return hints([
    ...markNotes(figures),
    figures.some(({ isWithheld }) => isWithheld) && word("withheld_note"),
    figures.some(({ value, isWithheld }) => value === null && !isWithheld) && word("absent_note"),
  ]);
}

/** Each dimension of the columns takes two lines: its name, and its categories. */
function pivotHead(view, headings, onSort) {
  const name = (dimension) => {
    const attributes = { scope: "colgroup", colspan: headings.length, class: "name" };
    return [html("th", attributes, html("span", {}, say(dimension.label)))];
  };
  const lines = headingCells(view.columns, headings, "col").flatMap((cells, level) => [
    name(view.columns[level]),
    cells,
  ]);
  if (!lines.length) lines.push([html("th", { scope: "col" }, say(view.measure.label))]);
  if (onSort) lines.at(-1).forEach((cell, n) => makeSorter(cell, view.sort, headings[n], onSort));
  const corner = view.rows.map((dimension, level) =>
    stub({ scope: "col", rowspan: lines.length, class: "stub" }, level, say(dimension.label)),
  );
  return html(
    "thead",
    {},
    lines.map((cells, line) => html("tr", {}, line === 0 && corner, cells)),
  );
}

/** One press puts the highest first, the next the lowest, and the third restores the order. */
function makeSorter(cell, sort, heading, onSort) {
  const isOwn = sort?.heading.join() === heading.join();
  const next = isOwn && sort.isRising ? null : { heading, isRising: isOwn };
  if (isOwn) cell.setAttribute("aria-sort", sort.isRising ? "ascending" : "descending");
  const button = { type: "button", class: "sort", id: `sort-${heading}`, title: word("sort") };
  put(cell, html("button", { ...button, onclick: () => onSort(next) }, cell.textContent));
}

/** A heading on the left, which stays in view beside those of the outer levels. */
function stub(attributes, level, label, depth = 0) {
  const text = html("div", { style: depth ? { paddingLeft: `${depth}em` } : {} }, label);
  return html("th", { ...attributes, style: { left: `calc(${level} * var(--stub))` } }, text);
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
      const attributes = { scope, class: level < dimensions.length - 1 && "group" };
      const label = categoryLabel(dimension, heading[level]);
      return (open =
        scope === "row"
          ? stub(attributes, level, label, dimension.depths?.[heading[level]])
          : html("th", attributes, label));
    });
  });
}

function valueCell(figure) {
  const kind = figure.isWithheld ? "withheld" : figure.value === null && "absent";
  return html(
    "td",
    { class: kind || (figure.marks?.length > 0 && "marked") },
    figureWithInterval(figure),
  );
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
