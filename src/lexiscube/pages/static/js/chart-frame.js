// What the charts share: colours, scales, axes, the legend and the read-out under the pointer.
"use strict";

// Okabe and Ito's colours for categories, and steps of viridis for ordered values.
const CATEGORY_COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#333333",
  "#8c8c8c",
];
const ORDERED_COLOURS = [
  "#fde725",
  "#a0da39",
  "#4ac16d",
  "#1fa187",
  "#277f8e",
  "#365c8d",
  "#46327e",
  "#440154",
];
const CHARACTER_WIDTH = 7;

/** Colours from light to dark, for `count` ordered things. */
function orderedColours(count, palette = ORDERED_COLOURS) {
  const last = palette.length - 1;
  const at = (index) => (count === 1 ? last : Math.round((index * last) / (count - 1)));
  return Array.from({ length: count }, (_, index) => palette[at(index)]);
}

function extent(values) {
  const widen = ([low, high], value) => [Math.min(low, value), Math.max(high, value)];
  return values.reduce(widen, [Infinity, -Infinity]);
}

function scale([low, high], [from, to], transform = (value) => value) {
  const start = transform(low);
  const span = transform(high) - start;
  if (!span) return () => (from + to) / 2;
  return (value) => from + ((transform(value) - start) / span) * (to - from);
}

/** About five round numbers that enclose the range. */
function roundTicks(low, high) {
  const rough = (high - low || Math.abs(high) || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 2.5, 5, 10].find((multiple) => multiple * power >= rough);
  const first = Math.floor(low / step);
  const count = Math.max(1, Math.ceil(high / step) - first) + 1;
  return Array.from({ length: count }, (_, index) => (first + index) * step);
}

function powerTicks(low, high) {
  const first = Math.floor(Math.log10(low));
  const count = Math.max(1, Math.ceil(Math.log10(high)) - first) + 1;
  return Array.from({ length: count }, (_, index) => 10 ** (first + index));
}

function formatTick(value) {
  return value.toLocaleString(LOCALE, { maximumSignificantDigits: 10, useGrouping: true });
}

/** Of evenly spaced ticks, those that leave `room` pixels each; every 2nd, 5th, 10th... */
function thinned(ticks, length, room) {
  const needed = (ticks.length * room) / length;
  const stride = [1, 2, 5, 10, 20, 50].find((step) => step >= needed) ?? Math.ceil(needed);
  return ticks.filter((_, index) => index % stride === 0);
}

function longest(labels) {
  return extent(labels.map((label) => label.length))[1] * CHARACTER_WIDTH;
}

/** The axis under a plot. Each tick is { x, label }. */
function bottomAxis(ticks, toX, box, title) {
  const room = longest(ticks.map((tick) => tick.label)) + 10;
  const mark = ({ x, label }) => [
    svg("line", { class: "axis", x1: toX(x), x2: toX(x), y1: box.bottom, y2: box.bottom + 5 }),
    svg("text", { class: "middle", x: toX(x), y: box.bottom + 19 }, label),
  ];
  return [
    svg("line", { class: "axis", x1: box.left, x2: box.right, y1: box.bottom, y2: box.bottom }),
    thinned(ticks, box.right - box.left, room).map(mark),
    svg("text", { class: "middle", x: (box.left + box.right) / 2, y: box.bottom + 40 }, title),
  ];
}

function chartLegend(entries) {
  const item = ({ label, colour, look = "line" }) =>
    html("li", {}, html("span", { class: `key ${look}`, style: { color: colour } }), label);
  return html("ul", { class: "legend" }, entries.map(item));
}

/** Show what `describe(x, y)` returns beside the pointer. */
function withReadout(picture, describe) {
  const readout = html("div", { class: "readout", hidden: true });
  const follow = (event) => {
    const frame = picture.getBoundingClientRect();
    const [x, y] = [event.clientX - frame.left, event.clientY - frame.top];
    const content = describe(x, y);
    readout.hidden = !content;
    put(readout, content);
    const left = x > frame.width / 2 ? x - readout.offsetWidth - 14 : x + 14;
    readout.style.left = `${Math.max(0, Math.min(left, frame.width - readout.offsetWidth))}px`;
    readout.style.top = `${Math.max(0, y - readout.offsetHeight / 2)}px`;
  };
  const onpointerleave = (event) => (readout.hidden = event.pointerType === "mouse");
  const events = { onpointermove: follow, onpointerdown: follow, onpointerleave };
  return html("div", { class: "plot", ...events }, picture, readout);
}

const chartResizer = new ResizeObserver((entries) => {
  for (const { target } of entries) requestAnimationFrame(target.redraw);
});

/** Fill a container with what `draw(width)` returns, again whenever its width changes. */
function mountChart(container, draw) {
  let drawnWidth = 0;
  container.redraw = () => {
    const width = container.clientWidth;
    if (width && width !== drawnWidth) put(container, draw((drawnWidth = width)));
  };
  container.redraw();
  chartResizer.observe(container);
}
