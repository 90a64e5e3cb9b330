// Form controls. Each takes its options as [value, label] pairs and reports the chosen value.
"use strict";

function dropdown(options, chosen, onChoice, attributes = {}) {
  return html(
    "select",
    { ...attributes, onchange: (event) => onChoice(options[event.target.selectedIndex][0]) },
    options.map(([value, label]) => html("option", { value, selected: value === chosen }, label)),
  );
}

function field(label, control) {
  return html("div", { class: "field" }, html("label", { for: control.id }, label), control);
}

/** Radio buttons that look like one switch. */
function switches(name, options, chosen, onChoice) {
  const button = ([value, label]) => {
    const state = { type: "radio", name, value, checked: value === chosen };
    const input = html("input", { ...state, onchange: () => onChoice(value) });
    return html("label", {}, input, html("span", {}, label));
  };
  return html("div", { class: "switches" }, options.map(button));
}

function checkbox(label, checked, onChoice, attributes = {}) {
  const onchange = (event) => onChoice(event.target.checked);
  const input = html("input", { type: "checkbox", checked, onchange, ...attributes });
  return html("label", { class: "check" }, input, html("span", {}, label));
}

/** Rebuild some controls without taking the keyboard's place in them away. */
function putKeepingFocus(node, ...children) {
  const focused = node.contains(document.activeElement) ? document.activeElement : null;
  put(node, ...children);
  if (!focused) return;
  const isSame = (other) =>
    focused.id ? other.id === focused.id : other.name === focused.name && other.checked;
  [...node.querySelectorAll("select, input, button")].find(isSame)?.focus();
}

/** Text as it is compared in a search: without case or accents. */
function searchable(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
