// The page of a sweep.
"use strict";

/** Returns an axis with a row for each of these algorithms, the first on top. */
function algorithmAxis(indexes) {
  return {
    type: "category",
    inverse: true,
    data: indexes.map((i) => data.labels[i]),
    axisLabel: { color: INK, width: 140, overflow: "truncate" },
    axisLine: { show: false, onZero: false },
    axisTick: { show: false },
  };
}

function showDistributions() {
  const section = card(
    "Runtime distribution",
    "The share of 51 target errors, 1e2 to 1e-8, that runs reach within a budget.",
  );
  const titles = data.distributions.map((each) => each.title);
  const chosen = menu(section, "dimension", titles, redraw);
  legend(section, data.labels);
  const target = chart(section);
  function redraw() {
    const { curves } = data.distributions[chosen()];
    const x = logScale(curves.flatMap((curve) => curve.budgets));
    const percent = (share) => `${short(100 * share, 3)}%`;
    const y = { ...linearScale(percent), axis: { min: 0, max: 1 } };
    draw(target, {
      ...axes(x, "evaluations ÷ dimension", y, "reached"),
      ...lineTip((budget) => `within ${short(budget, 3)} × dimension`, percent),
      series: curves.map((curve, i) =>
        line(data.labels[i], colour(i), points(curve.budgets, x, curve.shares, y), { step: "end" }),
      ),
    });
  }
  redraw();
}

function showRanks({ ranks, friedmanP, functions }, order) {
  const section = card(
    "Mean rank",
    `By median error on ${count(functions)} of the functions; 1 is best. ` +
      `Friedman's test: p = ${short(friedmanP[0], 2)}.`,
  );
  const bars = order.map((i) => ({ value: ranks[i], itemStyle: { color: colour(i) } }));
  const label = { show: true, position: "right", formatter: (bar) => bar.value.toFixed(2) };
  const scale = { ...linearScale(), axis: { min: 0, max: ranks.length, minInterval: 1 } };
  draw(chart(section), {
    grid: { left: 4, right: 40, top: 14, bottom: 8, containLabel: true },
    xAxis: axisOf(scale, ""),
    yAxis: algorithmAxis(order),
    tip: (bar) => [`${bar.name}: ${bar.value.toFixed(2)}`],
    series: [{ type: "bar", data: bars, barMaxWidth: 24, label }],
  });
}

function showSignificance({ first, second, winner, p }, order) {
  const section = card(
    "Significance",
    "Signed-rank tests of the median errors over the functions, with Holm's correction: " +
      "whether the row is better or worse than the column at p < 0.05.",
    "wide",
  );
  const pairOf = data.labels.map(() => []);
  p.forEach((_, k) => (pairOf[first[k]][second[k]] = pairOf[second[k]][first[k]] = k));
  const verdict = (i, j) => ({ [i]: "good", [j]: "bad" })[winner[pairOf[i][j]]] ?? "";
  const words = { good: "better, ", bad: "worse, ", "": "" };
  const cell = (i, j) => (i === j ? "" : `${words[verdict(i, j)]}p = ${short(p[pairOf[i][j]], 2)}`);
  table(
    section,
    ["", ...order.map((i) => data.labels[i])],
    order.map((i) => [data.labels[i], ...order.map((j) => cell(i, j))]),
    (row, column) => (column === 0 ? "" : verdict(order[row], order[column - 1])),
  );
}

/** Returns the area between a group's quartiles, where both are known. */
function band(group, evaluations, x, y) {
  const known = (_, i) => Number.isFinite(group.upper[i]);
  const upper = points(evaluations, x, group.upper, y).filter(known);
  const lower = points(evaluations, x, group.lower, y).filter(known);
  const outline = [...upper, ...lower.reverse()];
  const renderItem = (_, api) => ({
    type: "polygon",
    shape: { points: outline.map((point) => api.coord(point)) },
    style: { fill: colour(group.algorithm), opacity: 0.16 },
  });
  const anchor = outline.slice(0, 1);
  return { type: "custom", renderItem, data: anchor, silent: true, tooltip: { show: false } };
}

function drawConvergence(target, { unit, evaluations, groups }, xScaleOf) {
  const x = xScaleOf(evaluations);
  const y = logScale(
    groups.flatMap((group) => [...group.lower, ...group.median, ...group.upper]),
  );
  const median = ({ algorithm, median }) =>
    line(data.labels[algorithm], colour(algorithm), points(evaluations, x, median, y));
  draw(target, {
    ...axes(x, unit, y, "error"),
    ...lineTip((spent) => `after ${count(spent)} ${unit}`),
    series: [...groups.map((group) => band(group, evaluations, x, y)), ...groups.map(median)],
  });
}

function drawBoxes(target, { groups }) {
  const x = logScale(
    groups.flatMap((group) => group.box),
    "infeasible",
  );
  const boxes = groups.map(({ algorithm, box }) => ({
    value: box.map(x.place),
    itemStyle: { borderColor: colour(algorithm), borderWidth: 1.5, color: "#fff" },
  }));
  const names = ["best", "lower quartile", "median", "upper quartile", "worst"];
  const figures = (box) => box.map((error, i) => `${names[i]}: ${short(error)}`);
  draw(target, {
    xAxis: { ...axisOf(x, "final error"), nameGap: 28 },
    yAxis: algorithmAxis(groups.map((group) => group.algorithm)),
    tip: (hit) => [hit.name, ...figures(groups[hit.dataIndex].box)],
    series: [{ type: "boxplot", data: boxes, boxWidth: [4, 26] }],
  });
}

function showFunctions() {
  const section = card(
    "Convergence and final errors",
    "The median over all instances and runs, with a band between the quartiles. Whiskers reach " +
      "the best and the worst run." +
      cutNote(data.functions.length, data.functionCount, "summary.csv"),
    "wide",
  );
  const chosen = menu(
    section,
    "function",
    data.functions.map((each) => each.title),
    redraw,
  );
  const xScaleOf = evaluationsMenu(section, redraw);
  legend(section, data.labels);
  const row = add(section, "div", "cards");
  const [curves, boxes] = [chart(row), chart(row)];
  function redraw() {
    drawConvergence(curves, data.functions[chosen()], xScaleOf);
    drawBoxes(boxes, data.functions[chosen()]);
  }
  redraw();
}

function showTable({ title, note, header, rows, rowCount, best }) {
  const section = card(title, note + cutNote(rows.length, rowCount, "tables.md"), "wide");
  table(section, header, rows, (row, column) => (best[row].includes(column) ? "good" : ""));
}

function showSweep() {
  const { ranking } = data;
  const order =
    ranking && [...data.labels.keys()].sort((i, j) => ranking.ranks[i] - ranking.ranks[j]);
  showDistributions();
  if (ranking) showRanks(ranking, order);
  showFunctions();
  if (ranking) showSignificance(ranking, order);
  data.tables.forEach(showTable);
}

if (data.functions.length > 0) {
  showSweep();
} else {
  card("No run has finished yet", "Write this report again when one has.", "wide");
}
