// The map viewer.
"use strict";

const LAYER_KEYS = ["sex", "period", "method"];
const NO_PLACES = { land: [], levels: [] };

const map = createMap(byId("map"), (x, y, reach) => {
  if (shown) pickCell(cellNear(shown.cells, shown.shades, x, y, reach));
});
const showOnCanvas = cellCanvas(map);
let shown = null;

/** The layer that has most of what the address asks for; sex counts most. */
function layerAt(entry, address) {
  return LAYER_KEYS.reduce((layers, key) => {
    const matching = layers.filter((layer) => layer[key]?.code === address.get(key));
    return matching.length ? matching : layers;
  }, entry.layers)[0];
}

function showMapAt(address) {
  const named = (list, key) => list.find(({ name }) => name === address.get(key)) ?? list[0];
  const entry = named(provided.maps.entries, "map");
  const indicator = named(entry.indicators, "indicator");
  const stratum = layerAt(entry, address);
  showMapControls(entry, indicator, stratum);

  const placesFile = provided.maps.places;
  const loading = Promise.all([
    shown?.entry === entry ? shown.cells : loadData(entry.file),
    shown?.stratum === stratum ? shown.layer : loadData(stratum.file),
    shown?.places ?? (placesFile ? loadData(placesFile) : NO_PLACES),
  ]);
  whenLoaded(loading, ([cells, layer, places]) => {
    const picked = cells.ids.indexOf(address.get("cell"));
    const before = shown;
    shown = {
      ...{ entry, indicator, stratum, cells, layer, places },
      picked: picked < 0 ? null : picked,
      shades: layer.shades[indicator.name],
      colours: indicator.legend.map(({ colour }) => colour),
      order: indicator.paint_order,
    };
    if (!before) showPlaceSearch(places);
    showAroundMap();
    map.invalidateSize();
    const isPlaced = !byId("map").hidden;
    if (isPlaced && !goToViewpoint(map, address.get("at"))) showWholeMap(map, cells);
    pickCell(shown.picked);
  });
}

function showMapControls(entry, indicator, stratum) {
  const choose = (key) => (value) => {
    const address = new URLSearchParams({
      ...layerAddress(entry, indicator, stratum),
      [key]: value,
    });
    // Another map keeps the viewpoint only if it shares the buildings' ground with this one.
    const staysPut =
      key !== "map" ||
      (shown?.cells.place && provided.maps.entries.find(({ name }) => name === value).has_places);
    for (const kept of ["at", "cell"]) {
      if (staysPut && readAddress().has(kept)) address.set(kept, readAddress().get(kept));
    }
    showMapAt(address);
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
  const parts = LAYER_KEYS.filter((key) => stratum[key]).map((key) => say(stratum[key].label));
  put(byId("title"), say(entry.title));
  put(byId("selection"), parts.join(" · "));
  put(byId("legend"), mapLegend(shown));
  const notes = [...entry.notes.map(say), cells.place && word("outlines_note")].filter(Boolean);
  put(
    byId("notes"),
    notes.map((note) => html("li", {}, note)),
  );
  put(byId("downloads"), downloadLinks(entry.downloads));
  byId("whole").hidden = !entry.downloads.length;

  const nUnplaced = cells.x.filter((x) => x === null).length;
  for (const id of ["map", "map-tools", "details"]) byId(id).hidden = nUnplaced === cells.x.length;
  byId("unplaced").hidden = nUnplaced === 0;
  put(byId("area-list"), nUnplaced > 0 && areaList(indicator, shown));

  byId("curves").hidden = !layer.curves;
  if (layer.curves) clusterCharts(byId("clusters"), layer.curves);
}

function pickCell(picked) {
  shown.picked = picked;
  showOnCanvas(shown.cells.place ? shown : { ...shown, places: NO_PLACES });
  put(byId("details"), cellDetails(shown.entry, shown));
  markCluster(byId("clusters"), shown.layer.values.cluster?.[picked]);
  rememberMap();
}

function rememberMap() {
  if (!shown) return;
  const { entry, indicator, stratum, cells, picked } = shown;
  const cell = picked === null ? {} : { cell: cells.ids[picked] };
  writeAddress({ ...layerAddress(entry, indicator, stratum), at: viewpoint(map), ...cell });
}

function showPlaceSearch({ levels }) {
  const areas = levels.toReversed().flatMap((level) => level.areas);
  const search = byId("place");
  search.hidden = !areas.length;
  put(
    byId("place-names"),
    areas.map((area) => html("option", { value: say(area.label) })),
  );
  search.addEventListener("change", () => {
    const wanted = searchable(search.value.trim());
    const nameOf = (area) => searchable(say(area.label));
    const area =
      areas.find((each) => nameOf(each) === wanted) ??
      areas.find((each) => nameOf(each).includes(wanted));
    search.setCustomValidity(area ? "" : word("no_such_place"));
    if (search.reportValidity() && wanted) goToArea(map, area);
  });
}

map.on("moveend", rememberMap);
byId("whole-map").addEventListener("click", () => shown && showWholeMap(map, shown.cells));
followAddress(showMapAt);
