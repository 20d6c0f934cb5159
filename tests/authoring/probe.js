// Uses a page as a reader would, and leaves what it saw as JSON in place of the body.
const all = (selector) => [...document.querySelectorAll(selector)];
const shown = () => all("section").filter((section) => section.offsetHeight > 0).map((section) => section.id);
const background = () => getComputedStyle(document.body).backgroundColor;
const type = (text) => {
  all("input")[0].value = text;
  all("input")[0].dispatchEvent(new Event("input"));
};
const overflows = (text) => text.getBBox().width > text.previousElementSibling.getBBox().width;

const seen = {
  title: document.title,
  text: all("main")[0].textContent,
  elements: [...new Set(all("main *").map((element) => element.localName))],
  diagrams: all("svg").filter((svg) => svg.getBoundingClientRect().height > 20).length,
  deadLinks: all("a")
    .map((link) => link.getAttribute("href") ?? link.getAttribute("xlink:href"))
    .filter((target) => !document.getElementById(target.slice(1))),
  clipped: all(".terminal text, .nonterminal text").filter(overflows).map((text) => text.textContent),
  requests: performance.getEntriesByType("resource").length,
  scrollsSideways: document.documentElement.scrollWidth > innerWidth,
  backgrounds: [background()],
};
all("button")[0].click();
seen.backgrounds.push(background());
type("DownTo");
seen.found = shown();
all("section:not([hidden]) svg .nonterminal")[0]?.dispatchEvent(new MouseEvent("click", { bubbles: true }));
seen.followed = location.hash;
seen.hiddenAfterwards = all("section").length - shown().length;
document.body.textContent = JSON.stringify(seen).replace(/[<>&]/g, (it) => `\\u00${it.charCodeAt(0).toString(16)}`);
