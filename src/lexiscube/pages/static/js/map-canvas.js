// Paints the land, its borders and the cells on one canvas, which Leaflet pans and zooms.
// The map is in the study's own metres, so a square cell stays square and nothing is projected.
"use strict";

const SMALLEST_CELL = 1.6;
const DOT_RADIUS = 5;
const LAND = "#ffffff";
const OUTLINE = "#12304d";
const BORDER = "#7d8794";

/**
 * Returns show(scene), where a scene has cells, places, shades, colours, the picked cell and
 * the place that was found.
 */
function cellCanvas(map) {
  const canvas = html("canvas", { class: "cells" });
  // This overlay takes any element, and stretches it while the zoom is animated.
  const overlay = L.svgOverlay(canvas, [
    [0, 0],
    [1, 1],
  ]).addTo(map);
  let scene = null;
  const paint = () => {
    if (!scene) return;
    // The margin spares a drag from uncovering blank edges. In whole pixels, nothing is blurred.
    const margin = map.getSize().multiplyBy(0.25).round();
    const [near, far] = [margin.multiplyBy(-1), map.getSize().add(margin)];
    const size = far.subtract(near);
    const bounds = L.latLngBounds([near, far].map((corner) => map.containerPointToLatLng(corner)));
    const density = Math.min(devicePixelRatio, 2);
    [canvas.width, canvas.height] = [size.x * density, size.y * density];
    const context = canvas.getContext("2d");
    context.scale(density, density);
    const perMetre = size.x / (bounds.getEast() - bounds.getWest());
    const [west, north] = [bounds.getWest(), bounds.getNorth()];
    const toX = (x) => (x - west) * perMetre;
    const toY = (y) => (north - y) * perMetre;
    const snap = (pixel) => Math.round(pixel * density) / density;
    const frame = { toX, toY, snap, perMetre, size };
    (scene.places.isExact ? paintOutlined : paintGuided)(context, frame, scene);
    paintNames(context, frame, scene.places, scene.found?.area);
    if (scene.picked !== null && !scene.cells.outlines) paintPicked(context, frame, scene);
    overlay.setBounds(bounds);
  };
  map.on("moveend", paint);
  document.fonts.addEventListener("loadingdone", paint);
  return (next) => {
    scene = next;
    paint();
  };
}

/** The cells or dots of a study with no boundaries, on the rough outline of its buildings. */
function paintGuided(context, frame, scene) {
  const { levels } = scene.places;
  const land = ringsPath(frame, scene.places.land);
  paintLand(context, frame, land, LAND);
  paintBorders(context, frame, land, levels.slice(1), { lineWidth: 0.6, globalAlpha: 0.45 });
  paintCells(context, frame, scene);
  // Large cells would hide every border, so the main ones go over them.
  paintBorders(context, frame, land, levels.slice(0, 1), { lineWidth: 1.2, globalAlpha: 0.8 });
  if (scene.found) paintOutline(context, frame, land, scene);
}

function ringsPath({ toX, toY }, rings) {
  const shape = new Path2D();
  for (const ring of rings) {
    shape.moveTo(toX(ring[0][0]), toY(ring[0][1]));
    for (const [x, y] of ring) shape.lineTo(toX(x), toY(y));
    shape.closePath();
  }
  return shape;
}

function paintLand(context, { perMetre }, land, colour) {
  context.save();
  // The rings pass through the centres of the outermost cells: a wide stroke takes those in.
  const lineWidth = Math.max(14, 1000 * perMetre);
  Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineJoin: "round", lineWidth });
  context.stroke(land);
  context.fill(land);
  context.restore();
}

function paintBorders(context, frame, land, levels, style) {
  context.save();
  context.clip(land);
  Object.assign(context, { strokeStyle: BORDER, lineJoin: "round", ...style });
  for (const { areas } of levels) {
    const rings = areas.flatMap((area) => area.rings);
    context.stroke(ringsPath(frame, rings));
  }
  context.restore();
}

/** Outline the land within a place's rings: paint it nudged every way, then cut it out. */
function paintOutline(context, frame, land, scene) {
  const { width, height } = context.canvas;
  const [mask, rim] = [0, 1].map(() => html("canvas", { width, height }).getContext("2d"));
  mask.setTransform(context.getTransform());
  mask.clip(ringsPath(frame, scene.found.area.rings));
  paintLand(mask, frame, land, OUTLINE);
  paintCells(mask, frame, { ...scene, colours: scene.colours.map(() => OUTLINE) });
  const thickness = (2.5 * width) / frame.size.x;
  for (let angle = 0; angle < 6; angle += Math.PI / 4) {
    rim.drawImage(mask.canvas, thickness * Math.cos(angle), thickness * Math.sin(angle));
  }
  rim.globalCompositeOperation = "destination-out";
  rim.drawImage(mask.canvas, 0, 0);
  context.drawImage(rim.canvas, 0, 0, frame.size.x, frame.size.y);
}

function paintCells(
  context,
  { toX, toY, snap, perMetre, size },
  { cells, shades, colours, order },
) {
  const side = Math.max(SMALLEST_CELL, cells.cell_size * perMetre);
  const half = side / 2;
  const gap = side >= 10 ? 0.5 : 0;
  // Where cells share a pixel, the classes that differ from the average come out on top.
  for (const shade of order) {
    context.fillStyle = colours[shade];
    for (let cell = 0; cell < shades.length; cell++) {
      if (shades[cell] !== shade || cells.x[cell] === null) continue;
      const [x, y] = [toX(cells.x[cell]), toY(cells.y[cell])];
      if (x < -side || y < -side || x > size.x + side || y > size.y + side) continue;
      if (cells.cell_size) {
        const [left, top] = [snap(x - half), snap(y - half)];
        context.fillRect(left, top, snap(x + half) - left - gap, snap(y + half) - top - gap);
      } else {
        paintDot(context, x, y);
      }
    }
  }
}

function paintDot(context, x, y) {
  context.beginPath();
  context.arc(x, y, DOT_RADIUS, 0, 2 * Math.PI);
  Object.assign(context, { strokeStyle: BORDER, lineWidth: 0.75 });
  context.fill();
  context.stroke();
}

/** The names of as many areas as fit without touching: the one found, then larger areas first. */
function paintNames(context, { toX, toY, perMetre, size }, { levels, isExact }, found) {
  const taken = [];
  const family = getComputedStyle(document.body).fontFamily;
  Object.assign(context, {
    textAlign: "center",
    lineJoin: "round",
    lineWidth: 3,
    strokeStyle: "#ffffffd9",
  });
  const paint = (area, name, font, fillStyle) => {
    // A little above the centre, which is often the town that the reader wants to see.
    const [x, y] = [toX(area.x), toY(area.y) - (isExact ? -4 : 14)];
    if (x < 0 || y < 0 || x > size.x || y > size.y) return;
    Object.assign(context, { font: `${font} ${family}`, fillStyle });
    const reach = context.measureText(name).width / 2 + 22;
    const touches = (other) =>
      Math.abs(other.x - x) < other.reach + reach && Math.abs(other.y - y) < 40;
    if (taken.some(touches)) return;
    taken.push({ x, y, reach });
    context.strokeText(name, x, y);
    context.fillText(name, x, y);
  };
  if (found) paint(found, say(found.label), "600 17px", OUTLINE);
  levels.forEach(({ areas }, level) => {
    for (const area of areas) {
      const name = say(area.label);
      // A name that spills far out of its outline would seem to be a neighbour's.
      const width = (area.corners[1][0] - area.corners[0][0]) * perMetre;
      if (isExact && width < Math.max(45, 5 * name.length)) continue;
      if (level || levels.length === 1) paint(area, name, "400 13px", "#39424e");
      else paint(area, name.toLocaleUpperCase(LOCALE), "600 13px", OUTLINE);
    }
  });
}

function paintPicked(context, { toX, toY, perMetre }, { cells, picked }) {
  if (cells.x[picked] === null) return;
  const side = Math.max(cells.cell_size ? 9 : 2 * DOT_RADIUS + 5, cells.cell_size * perMetre);
  const box = [toX(cells.x[picked]) - side / 2, toY(cells.y[picked]) - side / 2, side, side];
  for (const [strokeStyle, lineWidth] of [
    ["#ffffff", 5],
    ["#111111", 2],
  ]) {
    Object.assign(context, { strokeStyle, lineWidth });
    context.strokeRect(...box);
  }
}
