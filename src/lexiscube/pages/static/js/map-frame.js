// The Leaflet map: its zoom, its scale, and finding a cell by pointer or keyboard.
"use strict";

const POINTER_REACH = 10;
const KEYBOARD_REACH = 60;

/** `onPick(x, y, metres)` gets a point, and how far from it a cell may be. */
function createMap(container, onPick) {
  // At zoom 0 a pixel is a metre, and each step down doubles that.
  const options = {
    crs: L.CRS.Simple,
    minZoom: -16,
    maxZoom: 0,
    zoomSnap: 0.1,
    keyboardPanDelta: 30,
  };
  const map = L.map(container, { ...options, zoomControl: false, attributionControl: false });
  map.setView([0, 0], 0);
  L.control.zoom({ zoomInTitle: word("zoom_in"), zoomOutTitle: word("zoom_out") }).addTo(map);
  L.control.scale({ imperial: false, maxWidth: 140 }).addTo(map);
  const pick = ({ lng, lat }, pixels) => onPick(lng, lat, pixels / 2 ** map.getZoom());
  map.on("click", (event) => pick(event.latlng, POINTER_REACH));
  container.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target === container) pick(map.getCenter(), KEYBOARD_REACH);
  });
  return map;
}

function showWholeMap(map, cells) {
  const known = (values) => extent(values.filter((value) => value !== null));
  const [[west, east], [south, north]] = [known(cells.x), known(cells.y)];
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
  let [nearest, least] = [null, reach + cells.cell_size / 2];
  shades.forEach((shade, cell) => {
    if (shade === null || cells.x[cell] === null) return;
    // The larger of the two offsets, because cells are squares.
    const distance = Math.max(Math.abs(cells.x[cell] - x), Math.abs(cells.y[cell] - y));
    if (distance < least) [nearest, least] = [cell, distance];
  });
  return nearest;
}

function viewpoint(map) {
  const { lng, lat } = map.getCenter();
  return [Math.round(lng), Math.round(lat), map.getZoom().toFixed(1)].join("_");
}

/** Says whether the text was a viewpoint. */
function goToViewpoint(map, text) {
  const [x, y, zoom] = (text ?? "").split("_").map(Number.parseFloat);
  const isValid = [x, y, zoom].every(Number.isFinite);
  if (isValid) map.setView([y, x], zoom, { animate: false });
  return isValid;
}

function goToArea(map, area) {
  map.fitBounds(L.latLngBounds(area.corners.map(([x, y]) => [y, x])), {
    maxZoom: -4,
    padding: [30, 30],
  });
}
