// The description on the screen, as a sheet for forms.

import type { Finding, Path, Table } from "../api";
import { edit } from "../state/edits";
import { state } from "../state/store";
import { isTable, title, unitOf, valueAt } from "../values";
import type { Sheet } from "./Form";
import { TELLTALES } from "./hints";
import { kindsOf, type Group } from "./schema";

export interface Entry {
  path: [string, number];
  name: string;
  values: Table;
}

let known: Map<string, Group> | undefined;

export function kinds(): Map<string, Group> {
  return (known ??= kindsOf(state.forms.part));
}

/** The features and the clamps, under the names that the plan has for them. */
export function entries(values: Table): Entry[] {
  return [...kinds().keys()].flatMap((kind) => {
    const list = values[kind];
    return !Array.isArray(list) ? [] : list.map((it, index): Entry => {
      const own = isTable(it) ? it : {};
      const usual = list.length === 1 ? title(kind) : `${title(kind)} ${index + 1}`;
      return { path: [kind, index], name: String(own.name ?? "").trim() || usual, values: own };
    });
  });
}

/** A finding about a whole feature goes to the field that its words name. */
function fieldOf({ path, message }: Finding, values: Table): Path {
  const keys = path.length === 2 ? kinds().get(String(path[0]))?.fields().map((it) => it.key) : undefined;
  if (!keys) return path;
  const words = message.replace(/'[^']*'/g, "").toLowerCase();
  const told = TELLTALES.filter(([sign]) => sign.test(words)).map(([, key]) => key);
  const named = words.split(/\W+/).filter((it) => !["at", "on", "to", "from", "top", "hole", "open", "steps", "edge", "side"].includes(it));
  const candidates = [...told, ...named].filter((it) => keys.includes(it));
  const key = candidates.find((it) => told.includes(it) || valueAt(values, [...path, it]) !== undefined) ?? candidates[0];
  return key ? [...path, key] : path;
}

export function sheetOf(values: Table): Sheet {
  const unit = unitOf(values.units);
  const findings = (state.result?.findings ?? []).filter((it) => !it.isRoutine);
  const special: Record<string, string> = { top: `Z, ${unit.name}`, roughness: unit.name === "mm" ? "Ra µm" : "Ra µin", feed: `${unit.name}/min`, rpm: "rpm", solid: "", unmade: "", placement: "" };
  return {
    values,
    unit,
    findings: findings.map((it) => ({ ...it, path: fieldOf(it, values), message: it.message.replace(/(?<=[a-z])_(?=[a-z])/g, " ") })),
    unitOf: (key) => special[key] ?? (/angle|draft/.test(key) ? "°" : state.forms.unitless.includes(key) ? "" : unit.name),
    suggestions: { on: entries(values).map((it) => it.name) },
    change: (changes, field) => edit({ changes, field }),
  };
}
