// The study's real outlines: loading them, painting them, and finding the one under a point.
"use strict";

const loadedLevels = new Map();

/** The places of a map that has outlines, in the form that the guide outlines have. */
async function loadOutlines(files) {
  for (const file of files) {
    if (!loadedLevels.has(file)) loadedLevels.set(file, unpackLevel(await loadData(file)));
  }
  return { isExact: true, land: [], levels: files.map((file) => loadedLevels.get(file)) };
}

/** Each area gets a path in metres. outline_data.py has the format. */
function unpackLevel({ name, label, codes, names, x, y, polygons }) {
  const areas = codes.map((code, at) => {
    const path = new Path2D();
    let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const steps of polygons[at].flat()) {
      for (let [step, across, up] = [0, 0, 0]; step < steps.length; step += 2) {
        across += steps[step];
        up += steps[step + 1];
        if (step) path.lineTo(across, up);
        else path.moveTo(across, up);
        west = Math.min(west, across);
        east = Math.max(east, across);
        south = Math.min(south, up);
        north = Math.max(north, up);
      }
      path.closePath();
    }
    const corners = [
      [west, south],
      [east, north],
    ];
    return { code, label: { [LANGUAGE]: say(names)[at] }, x: x[at], y: y[at], corners, path };
  });
  return { name, label, areas, byCode: new Map(areas.map((area) => [area.code, area])) };
}

/** Call `paint(area, its index, its size in pixels)` for each area in sight, with the context in metres. */
function inMetres(context, { toX, toY, perMetre, size }, areas, paint) {
  context.save();
  context.transform(perMetre, 0, 0, -perMetre, toX(0), toY(0));
  context.lineJoin = "round";
  areas.forEach((area, at) => {
    if (!area) return;
    const [[west, south], [east, north]] = area.corners;
    if (toX(east) < 0 || toX(west) > size.x || toY(south) < 0 || toY(north) > size.y) return;
    paint(area, at, Math.min(east - west, north - south) * perMetre);
  });
  context.restore();
}

function fillAreas(context, frame, areas, colourOf) {
  inMetres(context, frame, areas, ({ path }, at) => {
    context.fillStyle = colourOf(at);
    context.fill(path, "evenodd");
  });
}

/** Borders fade as their areas shrink, or they would hide the colours. */
function strokeAreas(context, frame, areas, strokeStyle, width, fades = true) {
  inMetres(context, frame, areas, ({ path }, _, pixels) => {
    const globalAlpha = fades ? Math.min(1, pixels / 40) : 1;
    Object.assign(context, { strokeStyle, globalAlpha, lineWidth: width / frame.perMetre });
    if (globalAlpha > 0.1) context.stroke(path);
  });
}

/** A choropleth, or a grid's cells under the borders. */
function paintOutlined(context, frame, scene) {
  const { cells, places, shades, colours, found, picked } = scene;
  const [largest, ...smaller] = places.levels;
  if (cells.outlines) {
    const own = new Map(cells.outlines.map((area, cell) => [area, colours[shades[cell]]]));
    fillAreas(context, frame, largest.areas, (at) => own.get(largest.areas[at]) ?? LAND);
  } else {
    fillAreas(context, frame, largest.areas, () => LAND);
    paintCells(context, frame, scene);
  }
  for (const { areas } of smaller) strokeAreas(context, frame, areas, "#7d879466", 0.6);
  strokeAreas(context, frame, largest.areas, "#5b6673", cells.outlines ? 0.6 : 1);
  if (found) strokeAreas(context, frame, [found.area], OUTLINE, 2.5, false);
  if (picked !== null && cells.outlines) {
    strokeAreas(context, frame, [cells.outlines[picked]], "#ffffff", 5, false);
    strokeAreas(context, frame, [cells.outlines[picked]], "#111111", 2, false);
  }
}

const hitContext = document.createElement("canvas").getContext("2d");

/** The cell whose outline holds a point, or null. */
function outlineAt(cells, x, y) {
  const cell = cells.outlines.findIndex((area) => {
    const [[west, south], [east, north]] = area?.corners ?? [[], []];
    const isNear = x >= west && x <= east && y >= south && y <= north;
    return isNear && hitContext.isPointInPath(area.path, x, y, "evenodd");
  });
  return cell < 0 ? null : cell;
}
