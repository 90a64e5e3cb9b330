// The map viewer.
"use strict";

const ENTRIES = [...provided.maps.entries, ...provided.maps.tables];
const NO_PLACES = { land: [], levels: [] };

const map = createMap(
  byId("map"),
  (x, y, reach) => shown && pickCell(cellNear(shown.cells, shown.shades, x, y, reach)),
  (direction) => shown && stepOnMap(direction),
);
const showOnCanvas = cellCanvas(map);
let shown = null;
let wholeViewpoint = null;

function placesOf(entry) {
  if (entry.levels.length) return loadOutlines(entry.levels);
  return provided.maps.places && entry.has_places ? loadOnce(provided.maps.places) : NO_PLACES;
}

function showMapAt(address) {
  const entry = address.one("map", ENTRIES) ?? ENTRIES[0];
  const placing = shown?.entry === entry ? shown.places : placesOf(entry);
  const { choices, loading } = (entry.table ? tableView : estimatesView)(entry, address, placing);
  if (choices.length || shown?.entry !== entry) showMapControls(entry, choices);
  whenLoaded(loading, (view) => {
    const { cells, layer, places, indicator } = view;
    if (entry.table) showMapControls(entry, view.choices);
    const listed = shown?.places === places ? shown.listed : listPlaces(places);
    if (listed !== shown?.listed) offerPlaces(listed);
    const cell = address.one("cell", cells.ids);
    shown = {
      ...{ ...view, entry, listed },
      scope: view.scope.filter(Boolean).join(" · "),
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

function showMapControls(entry, choices) {
  const choose = (key) => (value) => {
    if (key !== "map") {
      goTo({ ...(shown && mapAddress()), ...choiceAddress(entry, choices), [key]: value });
      return;
    }
    // Another map keeps the viewpoint if it has the same ground, and the place if it has that too.
    const next = ENTRIES.find(({ name }) => name === value);
    const ground = shown && entry.has_places && next.has_places ? mapAddress() : {};
    goTo({ ...ground, ...choiceAddress(entry, choices), map: value });
  };
  const control = ({ key, label, options, chosen, isHidden }) =>
    !isHidden &&
    field(
      label,
      dropdown(options, chosen, choose(key), { id: `choose-${key}`, disabled: options.length < 2 }),
    );
  const options = ENTRIES.map(({ name, title }) => [name, say(title)]);
  const maps = { key: "map", label: word("map"), options, chosen: entry.name };
  putKeepingFocus(byId("controls"), [maps, ...choices].map(control));
}

function choiceAddress(entry, choices) {
  return { map: entry.name, ...Object.fromEntries(choices.map((each) => [each.key, each.chosen])) };
}

function showAroundMap() {
  const { entry, indicator, cells, layer, places } = shown;
  const said = (text) => text && say(text);
  showCaption(
    say(entry.title),
    [measureLabel(indicator), shown.scope, shown.method],
    [said(indicator.definition)],
  );
  put(byId("legend"), mapLegend(shown));
  const hasIntervals = layer.values[indicator.low]?.some((low) => low !== null);
  const explanation = [...shown.explanations.map(said), hasIntervals && word("about_intervals")];
  put(
    byId("explanation"),
    explanation.map((text) => text && html("p", {}, text)),
  );
  const isGuide = cells.place && !places.isExact;
  showAbout([...shown.notes.map(say), isGuide && word("outlines_note")], entry.downloads);
  byId("place").hidden = !entry.has_places;

  const nUnplaced = cells.x.filter((x) => x === null).length;
  for (const id of ["map", "map-tools", "details"]) byId(id).hidden = nUnplaced === cells.x.length;
  byId("unplaced").hidden = nUnplaced === 0;
  put(byId("area-list"), nUnplaced > 0 && areaList(indicator, shown));

  byId("curves").hidden = !layer.curves;
  if (layer.curves) clusterCharts(byId("clusters"), layer.curves);
}

function showPicked() {
  showOnCanvas(shown);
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
  showWholeMap(map, shown);
  wholeViewpoint = viewpoint(map);
}

/** The whole map has no viewpoint, so that it opens whole on any screen. */
function mapAddress() {
  const { entry, choices, cells, picked, found } = shown;
  const isWhole = byId("map").hidden || (viewpoint(map) === wholeViewpoint && !found);
  return {
    ...choiceAddress(entry, choices),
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
listenToPlaceSearch(() => shown.listed, findPlace);
followAddress(showMapAt);
