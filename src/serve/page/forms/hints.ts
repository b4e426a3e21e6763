// What makes a form easier than its schema alone would. A key that is not named here still gets its field.

import type { Json, Path, Table } from "../api";
import type { Unit } from "../values";

/** One of several ways to give something. It is in use if the first of its keys is. */
export interface Way {
  name: string;
  /** Its keys, with the values that they start at. */
  starts: Table;
}

/** Those of the group at `path`, which has these `keys`. */
export function waysOf(path: Path, keys: string[], unit: Unit): Way[] {
  const length = (tens: number): number => tens * (unit.name === "mm" ? 10 : 0.375);
  const points = (...all: [number, number][]): Json => all.map((it) => it.map(length));
  if (path.at(-1) === "pattern") {
    return [
      { name: "Matrix", starts: { columns: 2, rows: 1, spacing: [length(2), length(2)] } },
      { name: "Circle", starts: { count: 4, diameter: length(4), step_angle: null } },
      { name: "Points", starts: { points: points([0, 0], [2, 0]) } },
    ];
  }
  if (path.at(-1) === "stock" && keys.includes("size")) {
    return [
      { name: "Block", starts: { size: [10, 6, 2].map(length), finished: null } },
      { name: "Bar", starts: { diameter: length(8), height: length(2) } },
    ];
  }
  const shapes: Way[] = [
    { name: "Rectangle", starts: { size: [length(4), length(2)] } },
    { name: "Circle", starts: { diameter: length(3) } },
    { name: "Outline", starts: { outline: points([-2, -1], [2, -1], [1, 1], [-2, 1]) } },
    { name: "Path", starts: { path: points([-2, 0], [2, 0]) } },
  ];
  const own = shapes.filter((it) => keys.includes(Object.keys(it.starts)[0]!));
  return own.length > 1 ? own : [];
}

/** By key, those that go when it is given. */
export const DISPLACES: Record<string, string[]> = {
  through: ["depth"], depth: ["through", "breakthrough"], on: ["top"], top: ["on"], setup: ["underside"],
  fit: ["tolerance", "grade"], tolerance: ["fit", "grade"], grade: ["fit", "tolerance"],
};

/** The keys that every feature has and that stand with its own, before them and after them. */
export const FIRST = ["name", "at"];
export const LAST = ["depth", "through"];

/** The groups that are open though nothing in them is given. */
export const UNFOLDED = ["spindle", "feed"];

export const MATERIALS = [
  "6082 aluminium", "6061 aluminium", "7075 aluminium", "S355 steel", "C45 steel", "1018 steel", "4140, 30 HRC",
  "304 stainless", "316L stainless", "cast iron", "brass", "Ti-6Al-4V", "acetal", "nylon",
];

/** By key, or by its group's key and its own. */
export const SUGGESTIONS: Record<string, string[]> = {
  material: MATERIALS,
  thread: ["M3", "M4", "M5", "M6", "M8", "M10", "M12", "#6-32", "#10-32", "1/4-20", "5/16-18", "3/8-16", "1/2-13"],
  fit: ["H7", "H8", "H9", "H11", "g6", "h7"],
  "zero x": ["left", "centre", "right"], "zero y": ["front", "centre", "back"], "zero z": ["top", "bottom"],
};

/** What a message that names no key is about. */
export const TELLTALES: [RegExp, string][] = [
  [/outside the stock|lies in|fixture|jaw|clamp/, "at"], [/give it a radius|sharp/, "corner_radius"],
  [/no floor|reaches \d|runs from Z/, "depth"], [/stands on/, "on"], [/starts at Z/, "top"], [/needs a tap/, "thread"],
];

/** What the help of a field says that it is without a value, if that is short and in the file's unit. */
export function usualOf(help: string, unit: Unit): string | undefined {
  const usual = /Without it, "?([\w.]+?)"?( mm)?\.(?: |$)/.exec(help)?.[1];
  return unit.name === "mm" || !/\d/.test(usual ?? "") ? usual : undefined;
}

export function cellNames(key: string, most: number): string[] {
  if (key === "tolerance") return ["Lower", "Upper"];
  if (["x", "y", "z", "ends", "free", "history", "subprograms"].includes(key)) return ["From", "To"];
  return ["X", "Y", most === 3 && ["outline", "path"].includes(key) ? "R" : "Z"];
}
