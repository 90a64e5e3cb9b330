// What stands round the figures of any table or map: their title, scope, meaning and notes.
"use strict";

/** `scope` lists the measure, the years and the filters; `meaning`, the sentences on the measure. */
function showCaption(title, scope, meaning) {
  const joined = (texts, between) => texts.filter(Boolean).join(between);
  put(byId("title"), title);
  put(byId("selection"), joined(scope, " · "));
  put(byId("definition"), joined(meaning, " "));
  // It tells the steps apart in the browser's history, and names a bookmark.
  document.title = joined([title, ...scope, document.querySelector(".brand").textContent], " · ");
}

function showAbout(notes, downloads) {
  const item = (content) => content && html("li", {}, content);
  // From disk a browser ignores `download`, and would show some formats in place of the page.
  const link = (file) =>
    html("a", { href: file.href, download: true, target: "_blank" }, say(file.format));
  const files = downloads.filter(({ languages }) => languages.includes(LANGUAGE));
  put(byId("notes"), notes.map(item));
  put(byId("downloads"), files.map(link).map(item));
  byId("whole").hidden = !files.length;
}
