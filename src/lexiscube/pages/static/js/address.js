// The view lives in the address, after the #, so that a link restores it.
"use strict";

function readAddress() {
  return new URLSearchParams(location.hash.slice(1));
}

function writeAddress(parameters) {
  history.replaceState(null, "", `#${new URLSearchParams(parameters)}`);
  keepViewAcrossLanguages();
}

/** Show the address's view now, and again whenever the reader changes the address. */
function followAddress(show) {
  addEventListener("hashchange", () => show(readAddress()));
  show(readAddress());
}

function keepViewAcrossLanguages() {
  for (const link of document.querySelectorAll("a[hreflang]")) link.hash = location.hash;
}

// Following this link would overwrite the view.
document.querySelector(".skip").addEventListener("click", (event) => {
  event.preventDefault();
  byId("main").focus();
});
