// Joins the page's controls to the view and the chart.

import { Chart } from "./chart.js";
import { readData } from "./data.js";
import { all, one } from "./elements.js";
import { LOAD_COLOURS, Paths, ROW } from "./paths.js";
import { Solid } from "./solid.js";
import { unpack } from "./unpack.js";
import { Viewer } from "./viewer.js";
/** @import { Data } from "./data.js" */

/**
 * @param {string} name Every button with this data attribute gets the action.
 * @param {(value: string) => void} action
 */
function onPress(name, action) {
  for (const button of all(`button[data-${name}]`, HTMLButtonElement)) {
    button.addEventListener("click", () => action(button.dataset[name] ?? ""));
  }
}

/**
 * Keeps an output telling what the pointer is over.
 * @param {HTMLCanvasElement} canvas
 * @param {string} selector
 * @param {(x: number, y: number) => string} describe
 */
function onHover(canvas, selector, describe) {
  const output = one(selector, HTMLOutputElement);
  canvas.addEventListener("pointermove", (event) => {
    output.value = describe(event.offsetX, event.offsetY);
  });
  canvas.addEventListener("pointerleave", () => (output.value = ""));
}

/** @param {Data} data */
async function unpackPart(data) {
  const solid = new Solid(data, await unpack(data.facets, 3), await unpack(data.corners, 3));
  return { solid, paths: new Paths(await unpack(data.paths, ROW.width)) };
}

async function start() {
  one("#print", HTMLButtonElement).addEventListener("click", () => print());
  const parts = readData();
  const [data] = parts;
  if (!data) throw new Error("the page has no data");
  const { solid, paths } = await unpackPart(data);
  const lists = all("#parts", HTMLSelectElement);
  const boxes = all("#steps input", HTMLInputElement);
  const readChoice = () => ({
    steps: new Set(boxes.filter((box) => box.checked).map((box) => Number(box.value))),
    showsRapids: one("#rapids", HTMLInputElement).checked,
    showsLoads: one("#loads", HTMLInputElement).checked,
  });
  const viewer = new Viewer(one("#view", HTMLCanvasElement), data, solid, paths, readChoice());
  const chart = new Chart(one("#chart", HTMLCanvasElement), paths, data.steps);
  const update = () => {
    viewer.choice = readChoice();
    one("#scale", HTMLElement).hidden = !viewer.choice.showsLoads;
    chart.draw(viewer.choice.steps);
    viewer.refresh();
  };
  let shown = 0;
  const label = () => {
    for (const list of lists) list.selectedIndex = shown;
    all("#part .above", SVGElement).forEach((it, index) => it.classList.toggle("other", index !== shown));
  };
  /** @param {number} part From 0. */
  const openPart = async (part) => {
    if (part === shown) return;
    shown = part;
    label();
    viewer.canvas.setAttribute("aria-busy", "true");
    const own = await unpackPart(parts[part]);
    if (part !== shown) return;
    viewer.show(parts[part], own.solid, own.paths);
    chart.paths = own.paths;
    update();
  };
  label();
  // A browser may put back an earlier choice when it returns to the page.
  addEventListener("pageshow", label);
  for (const list of lists) list.addEventListener("change", () => openPart(list.selectedIndex));
  for (const box of boxes) {
    box.addEventListener("change", () => box.checked && openPart(Number(box.dataset.part ?? shown)));
  }
  /** @param {(step: number) => boolean} isShown */
  const tick = (isShown) => {
    for (const box of boxes) box.checked = isShown(Number(box.value));
    update();
  };
  one("#part aside", HTMLElement).addEventListener("change", update);
  new ResizeObserver(update).observe(chart.canvas);
  onPress("steps", (which) => tick(() => which === "all"));
  onPress("view", (view) => {
    viewer.camera.fit(view);
    viewer.refresh();
  });
  onPress("zoom", (factor) => {
    viewer.camera.zoom(Number(factor));
    viewer.refresh();
  });
  /** @param {string} number */
  const showMark = async (number) => {
    /** @param {{number: number}} other */
    const isIt = (other) => other.number === Number(number);
    const part = parts.findLastIndex((other) => other.marks.some(isIt));
    const mark = parts[part]?.marks.find(isIt);
    if (!mark) return;
    await openPart(part);
    tick((step) => step === mark.step);
    boxes.find((box) => box.checked)?.scrollIntoView({ block: "nearest" });
    viewer.visit(mark);
    one("#part", HTMLElement).scrollIntoView();
  };
  onPress("mark", showMark);
  // A link into a folded listing unfolds it.
  addEventListener("click", ({ target }) => {
    const link = target instanceof Element ? target.closest("a[href^='#']") : null;
    document.getElementById(link?.getAttribute("href")?.slice(1) ?? "")?.closest("details")?.setAttribute("open", "");
  });
  onHover(chart.canvas, "#reading", (x) => chart.readingAt(x));
  onHover(viewer.canvas, "#position", (x, y) => {
    const point = viewer.surfaceAt(x, y) ?? [];
    return point.map((value, axis) => "XYZ"[axis] + Number(value.toFixed(2)).toFixed(2)).join(" ");
  });
  const stops = LOAD_COLOURS.map((colour) => `rgb(${colour.join()})`);
  one("#scale i", HTMLElement).style.background = `linear-gradient(90deg, ${stops.join()})`;
  one("#trouble", HTMLElement).hidden = true;
}

await start();
