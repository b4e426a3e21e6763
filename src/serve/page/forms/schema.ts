// From a JSON Schema to the kinds of field that a form has.

import type { Json, Table } from "../api";
import { isTable } from "../values";

export type Shape =
  | { is: "number" }
  | { is: "text" }
  | { is: "flag"; usual: boolean | null }
  | { is: "choice"; options: string[] }
  /** A few values side by side, such as X and Y. */
  | { is: "cells"; item: Shape; most: number }
  | { is: "list"; item: Shape }
  /** Under names that the user gives. */
  | { is: "map"; item: Shape }
  /** Its fields are worked out when they are wanted, since a group may hold itself. */
  | { is: "group"; title: string; help: string; fields: () => Field[] }
  | { is: "either"; shapes: Shape[] };

export interface Field {
  key: string;
  help: string;
  isRequired: boolean;
  shape: Shape;
}

export type Group = Shape & { is: "group" };

const listOf = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : value === undefined ? [] : [value]);
const helpOf = (node: Table): string => String(node.description ?? "").replaceAll("\n", " ").replaceAll("`", "");

function shapeOf(node: Json | undefined, root: Table, title = ""): Shape {
  if (!isTable(node)) return { is: "text" };
  if (typeof node.$ref === "string") {
    const name = node.$ref.split("/").at(-1)!;
    return shapeOf((root.$defs as Table)[name], root, name);
  }
  const variants = listOf(node.anyOf ?? node.oneOf).filter((it) => (it as Table).type !== "null").map((it) => shapeOf(it, root));
  if (variants.length === 1) return variants[0]!;
  if (variants.length > 1) {
    if (variants.every((it) => it.is === "choice")) return { is: "choice", options: variants.flatMap((it) => it.options) };
    // A number or a word: what is typed tells which.
    return variants.every((it) => ["number", "text", "choice"].includes(it.is)) ? { is: "number" } : { is: "either", shapes: variants };
  }
  const options = listOf(node.enum ?? node.const).filter((it) => typeof it === "string");
  if (options.length > 0) return { is: "choice", options };
  switch (listOf(node.type)[0]) {
    case "number":
    case "integer":
      return { is: "number" };
    case "boolean":
      return { is: "flag", usual: Array.isArray(node.type) ? null : node.default === true };
    case "array": {
      const item = shapeOf(node.items, root);
      const isFew = typeof node.maxItems === "number" && (item.is === "number" || item.is === "choice");
      return isFew ? { is: "cells", item, most: node.maxItems as number } : { is: "list", item };
    }
    case "object": {
      if (isTable(node.additionalProperties)) return { is: "map", item: shapeOf(node.additionalProperties, root) };
      const fields = (): Field[] => Object.entries((node.properties ?? {}) as Record<string, Table>).map(([key, own]) => (
        { key, help: helpOf(own), isRequired: listOf(node.required).includes(key), shape: shapeOf(own, root) }));
      return { is: "group", title, help: helpOf(node), fields };
    }
    default:
      return { is: "text" };
  }
}

export function fieldsOf(schema: Table): Field[] {
  return (shapeOf(schema, schema) as Group).fields().filter((it) => it.key !== "format");
}

/** By key, what a description can have a list of: its features and its clamps. */
export function kindsOf(schema: Table): Map<string, Group> {
  return new Map(fieldsOf(schema).flatMap(({ key, shape }) => (shape.is === "list" && shape.item.is === "group" ? [[key, shape.item]] : [])));
}

/** The keys that most kinds of feature have. */
export function sharedKeys(kinds: Map<string, Group>): Set<string> {
  const keys = [...kinds.values()].flatMap((it) => it.fields().map((field) => field.key));
  return new Set(keys.filter((key) => keys.filter((it) => it === key).length > (2 * kinds.size) / 3));
}

/** Whether `value` is of this shape. */
export function fits(shape: Shape, value: Json | undefined): boolean {
  if (shape.is === "group" || shape.is === "map") return isTable(value);
  return shape.is === "cells" || shape.is === "list" ? Array.isArray(value) : typeof value !== "object";
}
