// A figure is never shown without its doubt. Every table, chart and map prints one through here.
// It is {value, low, high, decimals, marks, isWithheld, isProbability}; any part may be missing.
"use strict";

/** A cell of a table or of a map's layer. The digits and marks are those of doubts.py. */
function readCell(source, measure, cell) {
  const of = (name) => source.values[name]?.[cell] ?? null;
  const doubt = source.doubts?.[measure.name];
  return {
    value: of(measure.name),
    low: of(measure.low),
    high: of(measure.high),
    decimals: Number(doubt?.decimals[cell] ?? measure.decimals),
    marks: doubt?.marks.filter(({ cells }) => cells[cell] === "1"),
    isWithheld: source.withheld?.has(cell),
    isProbability: measure.is_probability,
  };
}

/** Rounding makes nothing certain, and no small figure a zero. */
function formatValue({ value, decimals, isProbability }) {
  const step = 10 ** -decimals;
  if (decimals && value >= 0 && value < step / 2) return `<${formatNumber(step, decimals)}`;
  if (decimals && value < 0 && value > -step / 2) return `>${formatNumber(-step, decimals)}`;
  if (decimals && isProbability && value >= 1 - step / 2) {
    return `>${formatNumber(1 - step, decimals)}`;
  }
  return formatNumber(value + 0, decimals); // The sum makes -0 a plain 0.
}

function formatFigure(figure) {
  if (figure.isWithheld) return word("withheld");
  if (figure.value == null) return "–";
  return formatValue(figure) + (figure.marks ?? []).map(({ sign }) => sign).join("");
}

function formatInterval({ low, high, decimals }) {
  return low != null && high != null && formatRange(low, high, decimals);
}

/** The figure, followed by its interval in small type. */
function figureWithInterval(figure) {
  const interval = formatInterval(figure);
  return [formatFigure(figure), interval && html("small", {}, interval)];
}

/** Explain each mark that some of the figures bear. */
function markNotes(figures) {
  const marks = new Map(figures.flatMap(({ marks = [] }) => marks.map((m) => [m.key, m.sign])));
  return [...marks].map(([key, sign]) => `${sign} ${word(key)}`);
}

function hints(texts) {
  return texts.filter(Boolean).map((text) => html("p", { class: "hint" }, text));
}

/** A measure's name, with its unit unless the name already says it. */
function measureLabel({ label, unit }) {
  const [name, units] = [say(label), say(unit)];
  const isSaid = name.toLowerCase().includes(units.toLowerCase());
  return isSaid ? name : `${name} (${units})`;
}
