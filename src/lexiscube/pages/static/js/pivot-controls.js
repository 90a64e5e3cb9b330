// The controls of one dimension: where it goes, and which of its categories are shown.
"use strict";

const SEARCH_FROM = 15;
const MOST_LISTED = 1000;

function dimensionControls(view, dimension, number, onChange) {
  const picker = html("div");
  const showPicker = () => {
    const make = isOnAxis(view, dimension) ? categoryChecklist : categoryDropdown;
    put(picker, make(view.chosen.get(dimension), dimension, onChange));
  };
  const move = (place) => {
    moveDimension(view, dimension, place);
    showPicker();
    onChange();
  };
  showPicker();
  const places = ["rows", "columns", "filter"];
  const current = places.find((place) => view[place]?.includes(dimension)) ?? "filter";
  return html(
    "fieldset",
    { class: "dimension" },
    html("legend", {}, say(dimension.label)),
    switches(
      `place-${number}`,
      places.map((place) => [place, word(place)]),
      current,
      move,
    ),
    picker,
  );
}

function indentedLabel(dimension, category) {
  return "\u2003".repeat(dimension.depths?.[category] ?? 0) + categoryLabel(dimension, category);
}

function categoryDropdown(chosen, dimension, onChange) {
  const options = indices(dimension.codes).map((index) => [index, indentedLabel(dimension, index)]);
  const choose = (category) => {
    chosen.clear();
    chosen.add(category);
    onChange();
  };
  return dropdown(options, [...chosen][0], choose, { "aria-label": say(dimension.label) });
}

function categoryChecklist(chosen, dimension, onChange) {
  const all = indices(dimension.codes);
  const summary = html("summary");
  const list = html("div", { class: "checklist" });
  const search = html("input", {
    type: "search",
    placeholder: word("search"),
    "aria-label": word("search"),
  });

  const matches = () => {
    const wanted = searchable(search.value);
    return all.filter((index) => searchable(categoryLabel(dimension, index)).includes(wanted));
  };
  const count = () => {
    const gaps = { some: formatNumber(chosen.size), all: formatNumber(all.length) };
    put(summary, word("categories_shown", gaps));
  };
  const set = (categories, isOn) => {
    for (const category of categories) isOn ? chosen.add(category) : chosen.delete(category);
    count();
    onChange();
  };
  const showList = () => {
    const found = matches();
    const box = (index) =>
      checkbox(indentedLabel(dimension, index), chosen.has(index), (isOn) => set([index], isOn));
    const more =
      found.length > MOST_LISTED && html("p", { class: "hint" }, word("search_for_more"));
    put(list, found.slice(0, MOST_LISTED).map(box), more);
  };
  const button = (label, isOn) => {
    const onclick = () => {
      set(matches(), isOn);
      showList();
    };
    return html("button", { type: "button", class: "plain", onclick }, label);
  };

  count();
  search.addEventListener("input", showList);
  return html(
    "details",
    { ontoggle: showList },
    summary,
    all.length >= SEARCH_FROM && search,
    html("div", { class: "actions" }, button(word("all"), true), button(word("none"), false)),
    list,
  );
}
