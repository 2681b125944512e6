"use strict";
(() => {
  const MOST_SHOWN = 200;
  const byId = (id) => document.getElementById(id);
  const [clusters, genes] = JSON.parse(byId("data").textContent);
  const used = new Set(genes.map((gene) => gene[1]));
  for (const name of [...clusters, "unassigned", "excluded"].filter((name) => used.has(name))) {
    byId("cluster").add(new Option(name, name));
  }
  let found = genes;

  function show() {
    const words = byId("search").value.toLowerCase().split(/[\s,;]+/).filter(Boolean);
    const cluster = byId("cluster").value;
    found = genes.filter((gene) => (!cluster || gene[1] === cluster)
      && (!words.length || words.some((word) => gene[0].toLowerCase().includes(word))));
    byId("genes").replaceChildren();
    for (const gene of found.slice(0, MOST_SHOWN)) {
      const row = byId("genes").insertRow();
      gene.forEach((text) => { row.insertCell().textContent = text; });
      row.cells[2].className = "n";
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
