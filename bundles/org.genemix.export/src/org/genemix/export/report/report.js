(() => {
  const [MOST_PLOTS, ROWS_AT_ONCE] = [12, 100];
  const page = JSON.parse(document.getElementById("data").textContent);
  const { genes } = page;
  const part = (id) => d3.select(`#${id}`);
  const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
  const column = (name) => genes.cells[genes.columns.findIndex((own) => own.name === name)] ?? [];
  const [names, ids, places, parts] = [genes.cells[0], column("gene"), column("cluster"), column("subcluster")];
  const everyGene = d3.range(names.length);

  // A table that sorts by a click on a heading. Returns what shows the first so many of some rows, and gives all in their order.
  function table(parent, columns, cell, fill = (place, row, at) => place.text(cell(row, at))) {
    const grid = parent.append("div").attr("class", "scroll").attr("tabindex", 0).append("table");
    const heads = grid.append("thead").append("tr").selectAll("th").data(columns).join("th").classed("n", (own) => own.isNumber);
    const body = grid.append("tbody");
    let [rows, most, sorted, sign] = [[], 0, -1, 1];
    function draw() {
      const key = (row) => (cell(row, sorted) === "" ? undefined : columns[sorted].isNumber ? +cell(row, sorted) : cell(row, sorted));
      const collator = new Intl.Collator("en", { numeric: true });
      const compare = sorted >= 0 && columns[sorted].isNumber ? d3.ascending : collator.compare;
      const order = sorted < 0 ? rows : [
        ...rows.filter((row) => key(row) !== undefined).sort((a, b) => sign * compare(key(a), key(b))),
        ...rows.filter((row) => key(row) === undefined)];
      heads.attr("aria-sort", (own, at) => (at !== sorted ? null : sign > 0 ? "ascending" : "descending"));
      body.selectAll("tr").remove();
      for (const row of order.slice(0, most)) {
        const line = body.append("tr");
        columns.forEach((own, at) => fill(line.append("td").classed("n", own.isNumber), row, at));
      }
      return order;
    }
    heads.append("button").text((own) => own.name).attr("title", (own) => own.meaning || null).on("click", (event, own) => {
      sign = columns.indexOf(own) === sorted ? -sign : 1;
      sorted = columns.indexOf(own);
      draw();
    });
    return (wanted, limit) => {
      [rows, most] = [wanted, limit];
      return draw();
    };
  }

  function section(parent, { title, caption, figure, columns, rows }) {
    parent.append("h2").text(title);
    if (figure) {
      const place = parent.append("figure");
      place.node().append(document.getElementById(`figure-${figure}`).content);
      place.append("figcaption").text(caption);
    } else {
      parent.append("p").attr("class", "quiet").text(caption);
      table(parent, columns, (row, at) => row[at])(rows, Infinity);
    }
  }

  function plot(place, gene) {
    const cluster = page.clusters.findIndex((own) => own.name === places[gene]);
    const facts = genes.columns.map((own, at) => [own.name, genes.cells[at][gene]]).filter(([name, text], at) => at > 0 && text);
    place.append("b").text(names[gene]);
    place.append("figcaption").text(facts.map(([name, text]) => (/^(gene|description|note)$/.test(name) ? text
      : name === "cluster" ? `${cluster < 0 ? "" : `${page.noun} `}${text}` : `${name} ${text}`)).join(" · "));
    if (!genes.values[gene]) {
      place.append("p").text("This page has no values for it; the workbench plots every gene that was analysed.");
      return;
    }
    const values = unpack(genes.values[gene], genes.samples.length);
    const isCohort = genes.scores.length > 0;
    const ranks = isCohort && d3.rank(values);
    const scores = genes.scores[cluster]?.length ? genes.scores[cluster] : null;
    const colours = new Map(Object.entries(genes.seriesColours));
    if (colours.size === 1 && cluster >= 0) {
      colours.set(genes.axis.series[0], page.clusters[cluster].colour);
    }
    plotGene(place, {
      points: values.map((y, at) => ({
        x: scores ? +scores[at] : isCohort ? ranks[at] + 1 : genes.axis.places[at], y, series: genes.axis.series[at], sample: genes.samples[at],
      })).filter((point) => !Number.isNaN(point.y)),
      axis: isCohort ? { label: scores ? "score of its module" : "samples, by value", categories: [] } : genes.axis,
      valueLabel: gene < genes.analysed ? genes.valueLabel : "value in the file",
      colours,
      joined: !isCohort,
    });
  }

  // A word finds the genes of exactly that name, or else those that have it as a synonym, or else in a name.
  function search() {
    const typed = part("search").property("value").trim().toLowerCase();
    const own = (gene) => [names[gene], ids[gene], ids[gene].replace(/\.\d+$/, "")].map((name) => name.toLowerCase());
    const exactly = d3.group(everyGene.flatMap((gene) => own(gene).map((name) => [name, gene])), ([name]) => name);
    const words = exactly.has(typed) ? [typed] : typed.split(/[\s,;]+/).filter(Boolean);
    const hits = words.map((word) => [
      () => (exactly.get(word) ?? []).map(([, gene]) => gene),
      () => everyGene.filter((gene) => genes.aliases[gene].toLowerCase().split(" ").includes(word)),
      () => (words.length > 1 ? [] : everyGene.filter((gene) => own(gene).some((name) => name.includes(word)))),
    ].reduce((found, rule) => (found.length ? found : rule()), []));
    matches = [...new Set(hits.flat())];
    const unknown = words.filter((word, at) => !hits[at].length);
    part("found").attr("hidden", words.length ? null : "");
    part("matches").text(`Found ${counted(matches.length, "gene")}.`
      + (matches.length > MOST_PLOTS ? ` The first ${MOST_PLOTS} are plotted, and the table of genes has all.` : "")
      + (unknown.length ? ` Not in this report: ${unknown.join(", ")}.` : ""));
    part("plots").selectAll("figure").remove();
    matches.slice(0, MOST_PLOTS).forEach((gene) => plot(part("plots").append("figure"), gene));
    scrollTo(0, 0);
  }

  let matches = [];
  let most = ROWS_AT_ONCE;
  const showRows = table(part("list"), genes.columns, (gene, at) => genes.cells[at][gene], (place, gene, at) =>
    (at > 0 ? place : place.append("button").attr("title", "Plot this gene").on("click", () => {
      part("search").property("value", ids[gene]).node().focus();
      search();
    })).text(genes.cells[at][gene]));
  const choices = [
    ["all genes", () => everyGene],
    ["the genes that were searched for", () => matches],
    ...[...new Set(places)].map((name) => [
      page.clusters.some((own) => own.name === name) && /^[\d.+]+$/.test(name) ? `${page.noun} ${name}` : name,
      () => everyGene.filter((gene) => places[gene] === name), name]),
    ...[...new Set(parts)].filter(Boolean).sort(new Intl.Collator("en", { numeric: true }).compare)
      .map((name) => [`subcluster ${name}`, () => everyGene.filter((gene) => parts[gene] === name)])];

  function list(choice = part("cluster").property("selectedIndex")) {
    part("cluster").property("selectedIndex", choice);
    const rows = showRows(choices[choice][1](), most);
    part("count").text(counted(rows.length, "gene") + (rows.length > most ? `; the first ${most} are shown` : ""));
    part("more").attr("hidden", rows.length > most ? null : "");
    return rows;
  }

  // As in the result's tables, a text that a spreadsheet would run gets an apostrophe.
  const inert = (text) => (/^=|^[-+@].*[(|!]/.test(text) ? `'${text}` : text);

  part("headline").text(page.headline);
  part("experiment").text(page.experiment.join(" "));
  part("findings").text(page.findings.join(" "));
  part("warnings").selectAll("li").data(page.warnings).join("li").text((warning) => warning);
  const chips = part("clusters").selectAll("li").data(page.clusters.filter((own) => own.genes > 0).slice(0, 20)).join("li")
    .append("button").attr("title", "List its genes").on("click", (event, own) => {
      list(choices.findIndex((choice) => choice[2] === own.name));
      part("cluster").node().focus();
      part("genes").node().scrollIntoView();
    });
  chips.append("i").style("background", (own) => own.colour);
  chips.append("b").text((own) => own.name);
  chips.append("span").text((own) => ` (${counted(own.genes, "gene")})${own.sets.length ? `: ${own.sets[0]}` : ""}`);
  page.sections.forEach((own) => section(part("sections"), own));
  part("paragraph").text(page.methods);
  part("details").append("p").text(page.details.join(" "));
  page.ofTheFit.forEach((own) => section(part("details"), own));
  part("details").append("h2").text("Further tables in the result's folder");
  part("details").append("ul").selectAll("li").data(page.files).join("li").text((file) => file);
  part("details").append("pre").text(page.options);
  const words = part("glossary").append("dl");
  for (const { word, meaning } of page.glossary) {
    words.append("dt").text(word);
    words.append("dd").text(meaning);
  }

  part("search").on("input", () => {
    search();
    list(part("search").property("value").trim() ? 1 : 0);
  });
  part("cluster").on("change", () => list()).selectAll("option").data(choices).join("option").text(([label]) => label);
  part("more").on("click", () => {
    most *= 5;
    list();
  });
  part("copy").on("click", () => {
    const rows = list();
    navigator.clipboard.writeText(rows.map((gene) => inert(names[gene])).join("\n")).then(
      () => part("count").text(`copied ${counted(rows.length, "name")}`),
      () => part("count").text("the browser did not allow copying; save the table instead"));
  });
  part("save").on("click", () => {
    const rows = [genes.columns.map((own) => own.name), ...list().map((gene) => genes.cells.map((cells) => inert(cells[gene])))];
    const file = new Blob([`${d3.tsvFormatRows(rows)}\n`], { type: "text/tab-separated-values" });
    const name = choices[part("cluster").property("selectedIndex")][0].replace(/[^\w.]+/g, "-");
    d3.create("a").attr("href", URL.createObjectURL(file)).attr("download", `${name}.tsv`).node().click();
  });
  addEventListener("beforeprint", () => part("details").attr("open", ""));
  list(0);
})();
