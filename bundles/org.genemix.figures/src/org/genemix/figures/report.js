"use strict";
(() => {
  const MOST_SHOWN = 200;
  const byId = (id) => document.getElementById(id);
  const [clusters, columns, numeric, genes] = JSON.parse(byId("data").textContent);
  const places = (...names) => names.map((name) => columns.indexOf(name)).filter((at) => at >= 0);
  const named = places("gene", "symbol");
  const sorted = places("cluster", "subcluster", "note");
  const fill = (cell, text, at) => Object.assign(cell, { textContent: text, className: numeric[at] ? "n" : "" });
  byId("columns").append(...columns.map((name, at) => fill(document.createElement("th"), name, at)));
  const used = new Set(genes.flatMap((gene) => sorted.map((at) => gene[at])));
  const parts = [...new Set(genes.flatMap((gene) => places("subcluster").map((at) => gene[at])))].filter(Boolean);
  parts.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  for (const name of [...clusters, "unassigned", "scattered", "flat", "excluded", ...parts].filter((name) => used.has(name))) {
    byId("cluster").add(new Option(name, name));
  }
  let found = genes;

  function show() {
    const words = byId("search").value.toLowerCase().split(/[\s,;]+/).filter(Boolean);
    const cluster = byId("cluster").value;
    found = genes.filter((gene) => (!cluster || sorted.some((at) => gene[at] === cluster))
      && (!words.length || words.some((word) => named.some((at) => gene[at].toLowerCase().includes(word)))));
    byId("genes").replaceChildren();
    for (const gene of found.slice(0, MOST_SHOWN)) {
      const row = byId("genes").insertRow();
      gene.forEach((text, at) => fill(row.insertCell(), text, at));
    }
    const first = found.length > MOST_SHOWN ? `; the first ${MOST_SHOWN} are shown` : "";
    byId("count").textContent = `${found.length} of ${genes.length} genes${first}`;
  }

  // As in the result's tables, a name that a spreadsheet would run gets an apostrophe.
  const inert = (name) => (/^=|^[-+@].*[(|!]/.test(name) ? `'${name}` : name);

  byId("search").addEventListener("input", show);
  byId("cluster").addEventListener("change", show);
  byId("copy").addEventListener("click", () => {
    navigator.clipboard.writeText(found.map((gene) => inert(gene[0])).join("\n")).then(
      () => { byId("count").textContent = `copied ${found.length} genes`; },
      () => { byId("count").textContent = "the browser did not allow copying; see assignments.tsv"; });
  });
  show();
})();
