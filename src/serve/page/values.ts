// Paths into a file's values, and numbers and words as a machinist writes them.

import type { Json, Path, Table } from "./api";

export function isTable(value: Json | undefined): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function valueAt(root: Json | undefined, path: Path): Json | undefined {
  return path.reduce<Json | undefined>(
    (it, key) => (typeof it === "object" && it !== null && Object.hasOwn(it, key) ? (it as Table)[key] : undefined), root);
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((key, at) => path[at] === key);
}

export function isSame(one: Path, other: Path): boolean {
  return one.length === other.length && startsWith(one, other);
}

/** 12.5, 12,5 and 1 1/4 are numbers. Anything else stays as it is typed, for the server to refuse. */
export function parseNumber(text: string): number | string {
  const plain = text.trim();
  // 1,500 is one and a half in some shops, and fifteen hundred in others.
  if (/^[+-]?(\d+[.,]?\d*|[.,]\d+)$/.test(plain) && !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain)) return Number(plain.replace(",", "."));
  const [, sign, whole, above, below] = /^(-?)(?:(\d+)[ -])?(\d+)\/([1-9]\d*)$/.exec(plain) ?? [];
  return below ? (sign ? -1 : 1) * (Number(whole ?? 0) + Number(above) / Number(below)) : text;
}

export function round(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}

export function sentence(text: string): string {
  const start = text.charAt(0).toUpperCase() + text.slice(1);
  return /[.!?]$/.test(start) ? start : `${start}.`;
}

/** Keys whose own words would not do as a label. */
const LABELS: Record<string, string> = {
  at: "Position", on: "Starts on", hole: "Hole diameter", rpm: "Speed", steps: "Own tools and speeds",
  min_rpm: "Lowest speed, rpm", max_rpm: "Top speed, rpm", power_kw: "Power, kW", torque_nm: "Torque, Nm", dialect: "Control",
  max: "Highest feed", front_back: "Front and back", left_right: "Left and right", mm: "mm", hss: "HSS", grade: "IT grade",
  tools: "Magazine",
};

/** `tapped_hole` as "Tapped hole". */
export function title(key: string): string {
  return key.charAt(0).toUpperCase() + key.slice(1).replaceAll("_", " ");
}

export function label(key: string): string {
  return Object.hasOwn(LABELS, key) ? LABELS[key]! : title(key);
}

export function clock(seconds: number | null): string {
  if (seconds === null) return "";
  const whole = Math.round(seconds);
  const two = (number: number): string => String(number).padStart(2, "0");
  const hours = Math.floor(whole / 3600), minutes = Math.floor(whole / 60) % 60;
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** The unit of a description's lengths. */
export interface Unit {
  name: string;
  millimetres: number;
  digits: number;
  /** By how much a feature is moved at a time. */
  stride: number;
}

export function unitOf(name: Json | undefined): Unit {
  return name === "inch" ? { name: "in", millimetres: 25.4, digits: 4, stride: 0.025 } : { name: "mm", millimetres: 1, digits: 3, stride: 0.5 };
}
