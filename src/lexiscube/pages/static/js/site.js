// What every page needs: words, numbers, elements and data files.
"use strict";

const LANGUAGE = document.documentElement.lang;
const LOCALE = { en: "en-GB", es: "es-ES" }[LANGUAGE];

/** The reader's version of a text that is given in each language. */
function say(text) {
  return text[LANGUAGE];
}

/** One of the site's own phrases, with its {gaps} filled. */
function word(key, gaps = {}) {
  return say(provided.words[key]).replace(/\{(\w+)\}/g, (_, gap) => gaps[gap]);
}

const numberFormats = new Map();

function formatNumber(value, decimals = 0) {
  if (!numberFormats.has(decimals)) {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    numberFormats.set(decimals, new Intl.NumberFormat(LOCALE, { ...digits, useGrouping: true }));
  }
  return numberFormats.get(decimals).format(value);
}

function formatRange(low, high, decimals) {
  return word("range", { low: formatNumber(low, decimals), high: formatNumber(high, decimals) });
}

/** Strings among the children become text nodes, so a label can never become markup. */
function fill(node, attributes, children) {
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    else if (key === "style") Object.assign(node.style, value);
    else if (value !== false && value != null) node.setAttribute(key, value === true ? "" : value);
  }
  for (const child of children.flat(Infinity)) if (child) node.append(child);
  return node;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function byId(id) {
  return document.getElementById(id);
}

/** Replace what an element holds. */
function put(node, ...children) {
  node.replaceChildren();
  return fill(node, {}, children);
}

function indices(list) {
  return Array.from(list, (_, index) => index);
}

// A page opened from disk cannot fetch, so each data file is a script that calls provide().
// Those that the page itself lists are kept here, under their data-name.
const provided = {};

function provide(data) {
  const script = document.currentScript;
  if (script.dataset.name) provided[script.dataset.name] = data;
  else script.payload = data;
}

function loadData(path) {
  return new Promise((resolve, reject) => {
    const script = html("script", { src: `site/data/${path}` });
    script.onload = script.onerror = () => {
      script.remove();
      if (script.payload) resolve(script.payload);
      else reject(new Error(word("load_failed", { file: `site/data/${path}` })));
    };
    document.head.append(script);
  });
}

let latestTask = 0;

/** Load, then show, unless the reader has asked for something else meanwhile. */
async function whenLoaded(loading, show) {
  const task = ++latestTask;
  const main = byId("main");
  main.setAttribute("aria-busy", "true");
  const outcome = await loading.then(
    (data) => ({ data }),
    (error) => ({ error }),
  );
  if (task !== latestTask) return;
  // After a failure the old figures are hidden: the controls no longer describe them.
  main.classList.toggle("failed", Boolean(outcome.error));
  put(byId("failure"), outcome.error?.message);
  if (!outcome.error) show(outcome.data);
  main.setAttribute("aria-busy", "false");
}
