"use strict";

// The reverse of PackedValues.
function unpack(packed, count) {
  const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const [low, high, text] = packed.split(" ");
  const digits = text.length / count;
  const missing = 64 ** digits - 1;
  return d3.range(count).map((at) => {
    const step = [...text.substr(at * digits, digits)].reduce((sum, digit) => 64 * sum + DIGITS.indexOf(digit), 0);
    return step === missing ? NaN : +low + (step / (missing - 1)) * (high - low);
  });
}

// A point for each sample, and for each series a line through the means of its replicates.
function plotGene(parent, { points, axis, valueLabel, colours, joined }) {
  const [width, height, left] = [460, 230, 48];
  const named = axis.categories.length > 0;
  const turned = named && d3.sum(axis.categories, (name) => 6 * name.length + 8) > width - left;
  const below = 36 + (turned ? Math.min(160, 4.5 * d3.max(axis.categories, (name) => name.length)) : 0);
  const series = [...colours.keys()];
  const svg = parent.append("svg").attr("viewBox", [0, 0, width, height + below]).attr("role", "img")
    .attr("aria-label", `${valueLabel} by ${axis.label}`).attr("font-size", 11);
  const x = d3.scaleLinear(named ? [-0.5, axis.categories.length - 0.5] : d3.extent(points, (point) => point.x), [left + 10, width - 14]);
  const y = d3.scaleLinear(d3.extent(points, (point) => point.y), [height - 6, 8]).nice();
  const across = d3.axisBottom(x).tickSizeOuter(0);
  if (named) {
    const stride = Math.ceil(axis.categories.length / 32);
    across.tickValues(d3.range(0, axis.categories.length, stride)).tickFormat((at) => axis.categories[at]);
  }
  const ticks = svg.append("g").attr("transform", `translate(0,${height})`).call(across).selectAll("text");
  if (turned) {
    ticks.attr("text-anchor", "end").attr("transform", "translate(-8,2) rotate(-50)");
  }
  svg.append("g").attr("transform", `translate(${left},0)`).call(d3.axisLeft(y).ticks(5).tickSizeOuter(0));
  svg.append("text").attr("x", (left + width) / 2).attr("y", height + below - 4).attr("text-anchor", "middle").text(axis.label);
  svg.append("text").attr("transform", `translate(11,${height / 2}) rotate(-90)`).attr("text-anchor", "middle").text(valueLabel);
  for (const [name, own] of d3.group(points, (point) => point.series)) {
    const shift = 4 * (series.indexOf(name) - (series.length - 1) / 2);
    const means = d3.sort(d3.rollups(own, (same) => d3.mean(same, (point) => point.y), (point) => point.x), (mean) => mean[0]);
    if (joined) {
      svg.append("path").attr("fill", "none").attr("stroke", colours.get(name)).attr("stroke-width", 1.8)
        .attr("d", d3.line((mean) => x(mean[0]) + shift, (mean) => y(mean[1]))(means));
    }
    svg.append("g").attr("fill", colours.get(name)).attr("fill-opacity", 0.75).selectAll("circle").data(own).join("circle")
      .attr("cx", (point) => x(point.x) + shift).attr("cy", (point) => y(point.y)).attr("r", 3)
      .append("title").text((point) => `${point.sample}: ${d3.format(".3~r")(point.y)}`);
  }
  parent.append("div").selectAll("span").data(series.filter(Boolean)).join("span")
    .style("margin-right", "1em").text((name) => ` ${name}`)
    .insert("span", function () { return this.firstChild; }).style("color", (name) => colours.get(name)).text("●");
}
