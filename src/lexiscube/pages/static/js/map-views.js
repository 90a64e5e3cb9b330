// What the viewer can show: a released map, or a table that has an area. Each gives a view, with
// its `choices`, the `indicator` that colours it, and a `layer` of figures for its `cells`.
"use strict";

const LAYER_KEYS = ["sex", "period", "age_band", "method"];
const FIFTHS = 5;
const loadedFiles = new Map();

/** The latest few files stay at hand, for the steps that change only the picked cell. */
async function loadOnce(file, unpack = (data) => data) {
  const data = loadedFiles.get(file) ?? unpack(await loadData(file));
  loadedFiles.delete(file);
  loadedFiles.set(file, data);
  if (loadedFiles.size > 12) loadedFiles.delete(loadedFiles.keys().next().value);
  return data;
}

/** The layer that has most of what the address asks for; else the latest, by the first method. */
function layerAt(entry, address) {
  return LAYER_KEYS.reduce((layers, key) => {
    const codes = layers.map((layer) => layer[key]?.code);
    const code = address.one(key, codes.filter(Boolean)) ?? codes.at(key === "period" ? -1 : 0);
    return layers.filter((layer) => layer[key]?.code === code);
  }, entry.layers)[0];
}

/** Its choices are known at once, so that a reader can leave a layer that fails to load. */
function estimatesView(entry, address, placing) {
  const indicator = address.one("indicator", entry.indicators) ?? entry.indicators[0];
  const stratum = layerAt(entry, address);
  const indicators = entry.indicators.map(({ name, label }) => [name, say(label)]);
  const choices = [
    { key: "indicator", options: indicators, chosen: indicator.name },
    ...LAYER_KEYS.filter((key) => stratum[key]).map((key) => {
      const parts = entry.layers.map((layer) => layer[key]).filter(Boolean);
      const options = [...new Map(parts.map(({ code, label }) => [code, say(label)]))];
      return { key, options, chosen: stratum[key].code };
    }),
  ].map((choice) => ({ ...choice, label: word(choice.key) }));
  choices[0].isHidden = indicators.length < 2;
  const labelOf = (key) => stratum[key] && say(stratum[key].label);
  const files = [placing, loadOnce(entry.file), loadOnce(stratum.file)];
  const loading = Promise.all(files).then(([places, cells, layer]) => {
    const isOutlined = places.isExact && !cells.cell_size;
    const outlines = isOutlined && cells.ids.map((code) => places.levels[0].byCode.get(code));
    return {
      ...{ choices, indicator, places, layer, indicators: entry.indicators, extras: entry.extras },
      cells: outlines ? { ...cells, outlines } : cells,
      scope: [labelOf("sex"), labelOf("age_band"), labelOf("period") ?? entry.period],
      method: say(stratum.method.label),
      explanations: [indicator.note, stratum.note],
      notes: entry.notes,
    };
  });
  return { choices, loading };
}

function tableView(entry, address, placing) {
  const files = [placing, loadOnce(entry.file, unpackTable)];
  const loading = Promise.all(files).then(([places, table]) => {
    const measure =
      address.one("indicator", table.measures) ??
      table.measures.find(({ name }) => name === table.opening.measure);
    const area = table.dimensions.find(({ name }) => name === entry.dimension);
    const others = table.dimensions.filter((dimension) => dimension !== area);
    const filters = others.map((dimension) => {
      const key = `show.${dimension.name}`;
      const usual = table.opening.shown[dimension.name] ?? dimension.usual;
      const chosen = address.one(key, dimension.codes) ?? usual;
      const options = dimension.codes.map((code, at) => [code, categoryLabel(dimension, at)]);
      return { key, label: say(dimension.label), options, chosen };
    });
    const wanted = others.map(({ codes }, at) => codes.indexOf(filters[at].chosen));
    const rows = new Map(
      indices(table.gaps)
        .filter((row) => others.every(({ ofCell }, at) => ofCell[row] === wanted[at]))
        .map((row) => [area.codes[area.ofCell[row]], row]),
    );
    const { areas } = places.levels[0];
    const [ids, x, y] = ["code", "x", "y"].map((key) => areas.map((each) => each[key]));
    const indicator = { ...measure, legend: entry.legend };
    const measures = table.measures.map(({ name, label }) => [name, say(label)]);
    const hasYears = others.some(({ role }) => role === "period");
    return {
      ...{ indicator, places, indicators: [indicator], explanations: [entry.note] },
      choices: [
        { key: "indicator", label: word("indicator"), options: measures, chosen: measure.name },
        ...filters,
      ],
      cells: { ids, x, y, outlines: areas },
      layer: tableLayer(
        table,
        measure,
        ids.map((code) => rows.get(code)),
      ),
      extras: table.measures.filter((each) => each !== measure).slice(0, 3),
      scope: [
        ...filters.map(({ label, options }, at) => `${label}: ${options[wanted[at]][1]}`),
        !hasYears && entry.period,
      ],
      notes: table.notes,
    };
  });
  return { choices: [], loading };
}

/** Some rows of a table as a map's layer, classed in fifths. Equal figures share a class. */
function tableLayer(table, measure, rows) {
  const picked = (list) => rows.map((row) => list[row] ?? null);
  const each = (record, change) =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));
  const values = each(table.values, picked);
  const sorted = Float64Array.from(values[measure.name].filter((value) => value !== null)).sort();
  const fifthOf = (value) => {
    const [first, last] = [sorted.indexOf(value), sorted.lastIndexOf(value)];
    return Math.floor((FIFTHS * (first + last + 1)) / (2 * sorted.length));
  };
  const status = values[measure.name].map((value, cell) =>
    value !== null ? 0 : table.withheld.has(rows[cell]) ? 2 : 1,
  );
  const shades = values[measure.name].map((value, cell) =>
    value === null ? FIFTHS + status[cell] - 1 : fifthOf(value),
  );
  return {
    ...{ values, status, statuses: ["estimated", "no_figure", "withheld"] },
    shades: { [measure.name]: shades },
    doubts: each(table.doubts, ({ decimals, marks }) => ({
      decimals: picked(decimals),
      marks: marks.map((mark) => ({ ...mark, cells: picked(mark.cells) })),
    })),
  };
}
