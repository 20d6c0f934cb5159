"use strict";
const search = document.querySelector("input");
const links = new Map([...document.querySelectorAll("nav a")].map((a) => [a.getAttribute("href"), a]));
const entries = [...document.querySelectorAll("section")].map((section) => ({
  section,
  link: links.get(`#${section.id}`),
  name: section.querySelector("h3 a").textContent.toLowerCase(),
  text: [...section.querySelectorAll("h3, p, text")].map((part) => part.textContent).join(" ").toLowerCase(),
}));

/** Shows the entries that hold every word in the search box. */
function filter() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  let found = 0;
  for (const { section, link, text } of entries) {
    section.hidden = !words.every((word) => text.includes(word));
    if (link) link.hidden = section.hidden;
    if (!section.hidden) found += 1;
  }
  for (const prose of document.querySelectorAll("main > :not(section)")) prose.hidden = words.length > 0;
  document.querySelector("output").value = words.length > 0 ? `${found} found` : "";
}

function showAll() {
  search.value = "";
  filter();
}

search.addEventListener("input", () => {
  filter();
  window.scrollTo(0, 0);
});
search.addEventListener("keydown", (event) => {
  if (event.key === "Escape") showAll();
  if (event.key !== "Enter") return;
  const shown = entries.filter(({ section }) => !section.hidden);
  const best = shown.find(({ name }) => name === search.value.trim().toLowerCase()) ?? shown[0];
  best?.section.querySelector("h3 a").click();
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === search) return;
  event.preventDefault();
  search.focus();
});
// The target of a link may be hidden by the search.
document.addEventListener("click", (event) => {
  if (event.target.closest("a")) showAll();
});
document.querySelector("button").addEventListener("click", () => {
  const style = document.documentElement.style;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
});
