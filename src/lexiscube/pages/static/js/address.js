// The view lives in the address, after the #, so that a link, Back and Forward restore it.
"use strict";

/** What an address asks for. Whatever no page takes from it is what the release lacks. */
class Address {
  constructor(parameters, isOwn = false) {
    this.asked = [...new URLSearchParams(parameters)];
    this.unmet = new Set(isOwn ? [] : this.asked);
  }

  has(key, value) {
    return this.asked.some((pair) => pair[0] === key && pair[1] === value);
  }

  /** What `find(text)` makes of each value of a key, up to `most`. An empty value names nothing. */
  take(key, find, most = Infinity) {
    const found = new Set();
    for (const pair of this.asked.filter(([other]) => other === key)) {
      const item = pair[1] === "" ? undefined : find(pair[1]);
      if (item !== undefined && found.size < most) found.add(item);
      if (pair[1] === "" || found.has(item)) this.unmet.delete(pair);
    }
    return [...found];
  }

  /** The item of a list that a key names, if any. */
  one(key, list, codeOf = (item) => item.name ?? item) {
    return this.take(key, (code) => list.find((item) => codeOf(item) === code), 1)[0];
  }
}

let showAddress = null;

/** Show the address's view now, and again whenever the reader changes the address. */
function followAddress(show) {
  const follow = () => show(new Address(location.hash.slice(1)));
  showAddress = show;
  addEventListener("hashchange", follow);
  follow();
}

/** Take a step to a view that has yet to be loaded. */
function goTo(parameters) {
  stepTo(parameters);
  showAddress(new Address(parameters, true));
}

/** Record what the reader has just chosen, as a step that Back undoes. */
function stepTo(parameters) {
  put(byId("unmet"));
  if (location.hash !== `#${new URLSearchParams(parameters)}`) history.pushState(null, "");
  writeAddress(parameters);
}

/** Record the view that an address led to, and say so if it is not the one asked for. */
function arriveAt(parameters, { unmet }) {
  const asked = [...unmet].map(([key, value]) => `${key} = ${value}`).join("; ");
  put(byId("unmet"), asked && word("unmet", { asked }));
  writeAddress(parameters);
}

/** Record a change too small for a step, such as moving the map. */
function writeAddress(parameters) {
  history.replaceState(null, "", `#${new URLSearchParams(parameters)}`);
  for (const link of document.querySelectorAll("a[hreflang]")) link.hash = location.hash;
}

// Following this link would overwrite the view.
document.querySelector(".skip").addEventListener("click", (event) => {
  event.preventDefault();
  byId("main").focus();
});
