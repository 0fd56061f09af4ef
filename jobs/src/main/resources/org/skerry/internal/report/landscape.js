// A search in two variables: its population over the contours, generation by generation.
"use strict";

const CONTOUR_LEVELS = 14;
const CONTOUR_PIXELS = 640;
const MOST_ARROWS = 40;
const MOST_DIFFERENCE_MEMBERS = 50;
const FRAME_MILLISECONDS = 180;

/** Returns the levels that part the grid's values into bands, which narrow towards the best. */
function contourLevels(values) {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  const level = (_, k) => sorted[Math.floor(sorted.length * ((k + 1) / CONTOUR_LEVELS) ** 1.8)];
  return Array.from({ length: CONTOUR_LEVELS - 1 }, level);
}

/** Returns a field of the grid at a pixel, interpolated between the four points around it. */
function interpolate(field, side, column, row) {
  const [u, v] = [column, CONTOUR_PIXELS - 1 - row].map((at) => ((at + 0.5) / CONTOUR_PIXELS) * (side - 1));
  const [s, t] = [u % 1, v % 1];
  const at = Math.floor(v) * side + Math.floor(u);
  const mix = (a, b, share) => (a === b ? a : a * (1 - share) + b * share);
  return mix(mix(field[at], field[at + 1], s), mix(field[at + side], field[at + side + 1], s), t);
}

/** Paints the bands in blue, darker where better; infeasible parts hatched, failed ones grey. */
function contourImage({ side, values, violations }) {
  const levels = contourLevels(values);
  const image = new ImageData(CONTOUR_PIXELS, CONTOUR_PIXELS);
  const bands = new Int8Array(CONTOUR_PIXELS * CONTOUR_PIXELS);
  for (let at = 0; at < bands.length; at++) {
    const [column, row] = [at % CONTOUR_PIXELS, Math.floor(at / CONTOUR_PIXELS)];
    const value = interpolate(values, side, column, row);
    while (value > levels[bands[at]]) bands[at]++;
    const edge = (column > 0 && bands[at - 1] !== bands[at]) || (row > 0 && bands[at - CONTOUR_PIXELS] !== bands[at]);
    const light = bands[at] / (CONTOUR_LEVELS - 1) - (edge ? 0.22 : 0);
    let rgb = [84 + 162 * light, 154 + 96 * light, 198 + 55 * light];
    if (Number.isNaN(value)) {
      rgb = [205, 205, 205];
    } else if ((column + row) % 9 < 2 && interpolate(violations, side, column, row) > 0) {
      rgb = [200, 120, 115];
    }
    image.data.set([...rgb, 255], 4 * at);
  }
  const canvas = Object.assign(element("canvas"), { width: image.width, height: image.height });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

function contourSeries(grid) {
  const image = contourImage(grid);
  const renderItem = ({ coordSys: { x, y, width, height } }) => ({
    type: "image",
    style: { image, x, y, width, height },
  });
  return { type: "custom", renderItem, data: [[]], silent: true, z: 1 };
}

/** Returns the scale of a coordinate of the search, which is a logarithm for a log variable. */
function coordinateScale({ log, choices }, min, max) {
  const scale = choices.length ? choiceScale(choices) : linearScale((at) => short(log ? Math.exp(at) : at));
  return { ...scale, axis: { ...scale.axis, min, max } };
}

/** Returns arrows between members. They are stored best first, so neighbours in the list are skipped. */
function arrows({ x, y }) {
  const stride = Math.max(1, Math.floor(x.length * 0.38));
  const step = Math.ceil(x.length / MOST_ARROWS);
  const member = (i) => [x[i % x.length], y[i % x.length]];
  return x.flatMap((_, i) => (i % step === 0 ? [{ coords: [member(i), member(i + stride)] }] : []));
}

function differences({ x, y }) {
  const step = Math.ceil(x.length / MOST_DIFFERENCE_MEMBERS);
  const members = [...x.keys()].filter((i) => i % step === 0);
  return members.flatMap((i) => members.filter((j) => j !== i).map((j) => [x[i] - x[j], y[i] - y[j]]));
}

function drawDifferences(target, frame, variables) {
  const cloud = differences(frame);
  const scale = (k) => {
    const reach = Number((1.1 * extent(cloud.map((vector) => vector[k]))[1]).toPrecision(2));
    const max = reach > 1e-300 ? reach : 1;
    const labelled = linearScale((value) => short(value, 3));
    // In units of the reach, since ECharts cannot place ticks on a range as small as 1e-20.
    return { ...labelled, max, label: (at) => labelled.label(at * max), axis: { min: -1, max: 1 } };
  };
  const [x, y] = [scale(0), scale(1)];
  const [xName, yName] = variables.map(({ name, log }) => `difference in ${log ? "ln " : ""}${name}`);
  const placed = cloud.map(([dx, dy]) => [dx / x.max, dy / y.max]);
  draw(target, {
    ...axes(x, xName, y, yName),
    series: [{ type: "scatter", data: placed, color: ORANGE, symbolSize: 3.5, itemStyle: { opacity: 0.45 }, progressive: 0 }],
  });
}

/** Adds a slider and a button that plays it; `show` draws the frame of that number. */
function player(section, frames, show) {
  const slider = Object.assign(element("input"), { type: "range", min: 0, max: frames.length - 1, value: 0 });
  slider.setAttribute("aria-label", "generation");
  const [button, caption] = [element("button", "", "Play"), element("output")];
  let timer = null;
  function moveTo(index) {
    slider.value = index;
    caption.textContent = `generation ${count(frames[index].generation)}`;
    show(frames[index]);
  }
  function pause() {
    clearInterval(timer);
    [timer, button.textContent] = [null, "Play"];
  }
  const atEnd = () => slider.valueAsNumber === frames.length - 1;
  function play() {
    if (atEnd()) moveTo(0);
    timer = setInterval(() => (atEnd() ? pause() : moveTo(slider.valueAsNumber + 1)), FRAME_MILLISECONDS);
    button.textContent = "Pause";
  }
  slider.addEventListener("input", () => moveTo(slider.valueAsNumber));
  button.addEventListener("click", () => (timer === null ? play() : pause()));
  add(section, "div", "player", button, slider, caption);
  moveTo(0);
}

function showLandscape({ axes: variables, lower, upper, best, frames, grid }) {
  const hatched = grid?.violations.some((violation) => violation > 0 && violation < Infinity);
  const section = card(
    "Population",
    "Left: the members and some of their difference vectors; the diamond is the best point found. " +
      (grid ? "Darker is better. " : "Contours would take more evaluations, so there are none. ") +
      (hatched ? "Hatched is infeasible. " : "") +
      "Right: the differences between pairs of members.",
    "wide",
  );
  const row = add(section, "div", "cards");
  const [map, cloud] = [chart(row), chart(row)];
  const [x, y] = variables.map((variable, k) => coordinateScale(variable, lower[k], upper[k]));
  const outline = { borderColor: "#fff", borderWidth: 1, opacity: 1 };
  draw(map, {
    ...axes(x, variables[0].name, y, variables[1].name),
    series: [
      { id: "arrows", type: "lines", coordinateSystem: "cartesian2d", data: [], symbol: ["none", "arrow"], symbolSize: 6, lineStyle: { color: INK, opacity: 0.4 } },
      { id: "members", type: "scatter", color: ORANGE, symbolSize: 8, itemStyle: outline, z: 3 },
      { type: "scatter", data: best.length ? [best] : [], symbol: "diamond", color: RED, symbolSize: 14, itemStyle: outline, z: 4 },
      ...(grid ? [contourSeries(grid)] : []),
    ],
  });
  player(section, frames, (frame) => {
    const members = frame.x.map((first, i) => [first, frame.y[i]]);
    map.setOption({ series: [{ id: "arrows", data: arrows(frame) }, { id: "members", data: members }] });
    drawDifferences(cloud, frame, variables);
  });
}
