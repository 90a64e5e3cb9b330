// Finding a place by its name.
"use strict";

/** Every area, the smallest first, under a name that no other has: a namesake gets its level added. */
function listPlaces({ levels }) {
  const places = levels.toReversed().flatMap((level) =>
    level.areas.map((area) => ({
      area,
      key: `${level.name}:${area.code}`,
      name: say(area.label),
      hints: [say(level.label), area.code],
    })),
  );
  for (const hint of [0, 1]) {
    const counts = new Map();
    for (const { name } of places) counts.set(name, (counts.get(name) ?? 0) + 1);
    for (const place of places) {
      if (counts.get(place.name) > 1) place.name += ` (${place.hints[hint]})`;
    }
  }
  return places;
}

function offerPlaces(places) {
  put(
    byId("place-names"),
    places.map(({ name }) => html("option", { value: name })),
  );
}

function listenToPlaceSearch(offered, onFound) {
  const search = byId("place");
  const find = () => {
    const places = offered();
    const wanted = searchable(search.value.trim());
    const place =
      places.find(({ name }) => searchable(name) === wanted) ??
      places.find(({ area }) => searchable(say(area.label)) === wanted) ??
      places.find(({ name }) => searchable(name).includes(wanted));
    search.setCustomValidity(place ? "" : word("no_such_place"));
    if (search.reportValidity()) onFound(wanted ? place : null);
  };
  // Picking a suggestion, or clearing the box, is an input that is not typed.
  search.addEventListener("input", ({ inputType }) => {
    search.setCustomValidity("");
    if (!inputType || inputType === "insertReplacementText") find();
  });
  search.addEventListener("keydown", (event) => event.key === "Enter" && find());
}

/** A cell is headed with every town that has buildings in it; any other area, with its own name. */
function cellHeading({ cells, places, picked }) {
  if (cells.outlines?.[picked]) return say(cells.outlines[picked].label);
  const areas = cells.cell_size
    ? (cells.place?.[picked] ?? []).map((area) => places.levels.at(-1).areas[area])
    : places.levels
        .flatMap((level) => level.areas)
        .filter(({ code }) => code === cells.ids[picked]);
  const names = [...new Set(areas.map((area) => say(area.label)))];
  return new Intl.ListFormat(LOCALE).format(names) || word(cells.cell_size ? "cell" : "area");
}
