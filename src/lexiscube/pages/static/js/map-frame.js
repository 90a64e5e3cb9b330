// The Leaflet map: its zoom, its scale, and finding a cell by pointer or keyboard.
"use strict";

const POINTER_REACH = 10;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** `onPick(x, y, metres)` gets a point and how far a cell may be; `onStep`, a direction. */
function createMap(container, onPick, onStep) {
  // At zoom 0 a pixel is a metre, and each step down doubles that.
  const options = { crs: L.CRS.Simple, minZoom: -16, maxZoom: 0, zoomSnap: 0.1 };
  const map = L.map(container, { ...options, zoomControl: false, attributionControl: false });
  map.setView([0, 0], 0);
  L.control.zoom({ zoomInTitle: word("zoom_in"), zoomOutTitle: word("zoom_out") }).addTo(map);
  L.control.scale({ imperial: false, maxWidth: 140 }).addTo(map);
  const pick = ({ lng, lat }, pixels) => onPick(lng, lat, pixels / 2 ** map.getZoom());
  map.on("click", (event) => pick(event.latlng, POINTER_REACH));
  container.addEventListener("keydown", (event) => {
    if (event.target !== container || event.shiftKey || event.altKey || event.metaKey) return;
    if (event.key === "Enter") pick(map.getCenter(), Infinity);
    if (!(event.key in ARROWS)) return;
    // Leaflet would pan, as it still does with Shift.
    event.stopPropagation();
    event.preventDefault();
    onStep(ARROWS[event.key]);
  });
  return map;
}

function showWholeMap(map, { cells, entry }) {
  const known = (values) => extent(values.filter((value) => value !== null));
  const [[west, east], [south, north]] = cells.outlines
    ? [0, 1].map((axis) => [entry.bounds[axis], entry.bounds[axis + 2]])
    : [known(cells.x), known(cells.y)];
  const margin = cells.cell_size ?? 0;
  const bounds = [
    [south - margin, west - margin],
    [north + margin, east + margin],
  ];
  // The search box lies over the top of the map.
  map.fitBounds(bounds, { animate: false, paddingTopLeft: [16, 52], paddingBottomRight: [16, 16] });
}

/** The cell of this layer that holds the point, else the nearest within reach, else null. */
function cellNear(cells, shades, x, y, reach) {
  const holder = cells.outlines ? outlineAt(cells, x, y) : null;
  if (holder !== null) return holder;
  let [nearest, least] = [null, reach + (cells.cell_size ?? 0) / 2];
  shades.forEach((shade, cell) => {
    if (shade === null || cells.x[cell] === null) return;
    // The larger of the two offsets, because cells are squares.
    const distance = Math.max(Math.abs(cells.x[cell] - x), Math.abs(cells.y[cell] - y));
    if (distance < least) [nearest, least] = [cell, distance];
  });
  return nearest;
}

/** The next cell of this layer in a direction, straight ahead if there is one as near. */
function cellBeyond(cells, shades, from, [right, up]) {
  let [nearest, least] = [from, Infinity];
  shades.forEach((shade, cell) => {
    if (shade === null || cells.x[cell] === null) return;
    const [x, y] = [cells.x[cell] - cells.x[from], cells.y[cell] - cells.y[from]];
    const ahead = x * right + y * up;
    const distance = ahead + 2 * Math.abs(x * up - y * right);
    if (ahead > 0 && distance < least) [nearest, least] = [cell, distance];
  });
  return nearest;
}

/** The centre, the zoom, and the size of the frame in pixels. */
function viewpoint(map) {
  const [{ lng, lat }, { x, y }] = [map.getCenter(), map.getSize()];
  return [Math.round(lng), Math.round(lat), map.getZoom().toFixed(1), x, y].join("_");
}

function readViewpoint(text) {
  const numbers = text.split("_").map(Number.parseFloat);
  return numbers.length >= 3 && numbers.every(Number.isFinite) ? numbers : undefined;
}

/** A smaller frame than the sender's zooms out, so that it crops nothing. */
function goToViewpoint(map, [x, y, zoom, width, height]) {
  const size = map.getSize();
  const shrinking = Math.min(1, size.x / width, size.y / height) || 1;
  map.setView([y, x], zoom + Math.floor(10 * Math.log2(shrinking)) / 10, { animate: false });
}

function goToArea(map, area) {
  map.fitBounds(L.latLngBounds(area.corners.map(([x, y]) => [y, x])), {
    maxZoom: -3,
    padding: [50, 60],
    animate: false,
  });
}
