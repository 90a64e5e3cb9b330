// The map viewer.
"use strict";

const LAYER_KEYS = ["sex", "period", "age_band", "method"];
const NO_PLACES = { land: [], levels: [] };

const map = createMap(
  byId("map"),
  (x, y, reach) => shown && pickCell(cellNear(shown.cells, shown.shades, x, y, reach)),
  (direction) => shown && stepOnMap(direction),
);
const showOnCanvas = cellCanvas(map);
let shown = null;
let wholeViewpoint = null;

/** The layer that has most of what the address asks for; else the latest, by the first method. */
function layerAt(entry, address) {
  return LAYER_KEYS.reduce((layers, key) => {
    const codes = layers.map((layer) => layer[key]?.code);
    const code = address.one(key, codes.filter(Boolean)) ?? codes.at(key === "period" ? -1 : 0);
    return layers.filter((layer) => layer[key]?.code === code);
  }, entry.layers)[0];
}

function showMapAt(address) {
  const entry = address.one("map", provided.maps.entries) ?? provided.maps.entries[0];
  const indicator = address.one("indicator", entry.indicators) ?? entry.indicators[0];
  const stratum = layerAt(entry, address);
  showMapControls(entry, indicator, stratum);

  const placesFile = provided.maps.places;
  const loading = Promise.all([
    shown?.entry === entry ? shown.cells : loadData(entry.file),
    shown?.stratum === stratum ? shown.layer : loadData(stratum.file),
    shown?.places ?? (placesFile ? loadData(placesFile) : NO_PLACES),
  ]);
  whenLoaded(loading, ([cells, layer, places]) => {
    const listed = shown?.listed ?? listPlaces(places);
    if (!shown) showPlaceSearch(listed, findPlace);
    const cell = address.one("cell", cells.ids);
    const labelOf = (key) => stratum[key] && say(stratum[key].label);
    shown = {
      ...{ entry, indicator, stratum, cells, layer, places, listed },
      scope: [labelOf("sex"), labelOf("period") ?? entry.period].filter(Boolean).join(" · "),
      picked: cell ? cells.ids.indexOf(cell) : null,
      found: address.one("place", entry.has_places ? listed : [], ({ key }) => key),
      shades: layer.shades[indicator.name],
      colours: indicator.legend.map(({ colour }) => colour),
      order: indicator.paint_order,
    };
    showAroundMap();
    map.invalidateSize();
    const [at] = address.take("at", readViewpoint, 1);
    if (!byId("map").hidden) {
      frameWholeMap();
      if (at) goToViewpoint(map, at);
      else if (shown.found) goToArea(map, shown.found.area);
    }
    arriveAt(mapAddress(), address);
    showPicked();
  });
}

function showMapControls(entry, indicator, stratum) {
  const choose = (key) => (value) => {
    // Another map keeps the viewpoint only if it shares the buildings' ground with this one.
    const staysPut =
      key !== "map" ||
      (entry.has_places && provided.maps.entries.find(({ name }) => name === value).has_places);
    const ground = staysPut && shown ? mapAddress() : {};
    goTo({ ...ground, ...layerAddress(entry, indicator, stratum), [key]: value });
  };
  const control = (key, options, chosen) =>
    options.length > 0 &&
    field(
      word(key),
      dropdown(options, chosen, choose(key), { id: `choose-${key}`, disabled: options.length < 2 }),
    );
  const layerControl = (key) => {
    const parts = entry.layers.map((layer) => layer[key]).filter(Boolean);
    return control(
      key,
      [...new Map(parts.map(({ code, label }) => [code, say(label)]))],
      stratum[key]?.code,
    );
  };
  const indicators = entry.indicators.map(({ name, label }) => [name, say(label)]);
  putKeepingFocus(
    byId("controls"),
    control(
      "map",
      provided.maps.entries.map(({ name, title }) => [name, say(title)]),
      entry.name,
    ),
    indicators.length > 1 && control("indicator", indicators, indicator.name),
    LAYER_KEYS.map(layerControl),
  );
}

function layerAddress(entry, indicator, stratum) {
  const parts = LAYER_KEYS.filter((key) => stratum[key]).map((key) => [key, stratum[key].code]);
  return { map: entry.name, indicator: indicator.name, ...Object.fromEntries(parts) };
}

function showAroundMap() {
  const { entry, indicator, stratum, cells, layer } = shown;
  const said = (text) => text && say(text);
  showCaption(
    say(entry.title),
    [measureLabel(indicator), shown.scope, say(stratum.method.label)],
    [said(indicator.definition)],
  );
  put(byId("legend"), mapLegend(shown));
  const hasIntervals = layer.values[indicator.low]?.some((low) => low !== null);
  const explanation = [
    said(indicator.note),
    said(stratum.note),
    hasIntervals && word("about_intervals"),
  ];
  put(
    byId("explanation"),
    explanation.map((text) => text && html("p", {}, text)),
  );
  showAbout([...entry.notes.map(say), cells.place && word("outlines_note")], entry.downloads);
  byId("place").hidden = !entry.has_places;

  const nUnplaced = cells.x.filter((x) => x === null).length;
  for (const id of ["map", "map-tools", "details"]) byId(id).hidden = nUnplaced === cells.x.length;
  byId("unplaced").hidden = nUnplaced === 0;
  put(byId("area-list"), nUnplaced > 0 && areaList(indicator, shown));

  byId("curves").hidden = !layer.curves;
  if (layer.curves) clusterCharts(byId("clusters"), layer.curves);
}

function showPicked() {
  showOnCanvas(shown.cells.place ? shown : { ...shown, places: NO_PLACES });
  put(byId("details"), cellDetails(shown));
  markCluster(byId("clusters"), shown.layer.values.cluster?.[shown.picked]);
  byId("place").value = shown.found?.name ?? "";
}

function pickCell(picked, record = stepTo) {
  shown.picked = picked;
  record(mapAddress());
  showPicked();
  // On a phone the figures lie under the map.
  if (picked !== null) byId("details").scrollIntoView({ block: "nearest" });
}

function stepOnMap(direction) {
  const { cells, shades, picked } = shown;
  const { lng, lat } = map.getCenter();
  const next =
    picked === null
      ? cellNear(cells, shades, lng, lat, Infinity)
      : cellBeyond(cells, shades, picked, direction);
  if (next === null) return;
  map.panInside([cells.y[next], cells.x[next]], { padding: [60, 60], animate: false });
  pickCell(next, writeAddress);
}

function findPlace(found) {
  Object.assign(shown, { found, picked: null });
  // With no viewpoint, the address frames the place.
  const { at, ...address } = mapAddress();
  if (found) goTo(address);
  else pickCell(null);
}

function frameWholeMap() {
  showWholeMap(map, shown.cells);
  wholeViewpoint = viewpoint(map);
}

/** The whole map has no viewpoint, so that it opens whole on any screen. */
function mapAddress() {
  const { entry, indicator, stratum, cells, picked, found } = shown;
  const isWhole = byId("map").hidden || (viewpoint(map) === wholeViewpoint && !found);
  return {
    ...layerAddress(entry, indicator, stratum),
    ...(!isWhole && { at: viewpoint(map) }),
    ...(found && { place: found.key }),
    ...(picked !== null && { cell: cells.ids[picked] }),
  };
}

map.on("moveend", () => {
  if (shown && byId("main").getAttribute("aria-busy") === "false") writeAddress(mapAddress());
});
byId("whole-map").addEventListener("click", () => {
  if (shown) goTo({ ...mapAddress(), at: "", place: "" });
});
followAddress(showMapAt);
