// The fields of any part of a TOML file, as its schema gives them.

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import type { Change, Finding, Json, Path, Table } from "../api";
import { isTable, label, startsWith, valueAt, type Unit } from "../values";
import { cellNames, DISPLACES, SUGGESTIONS, UNFOLDED, usualOf, waysOf } from "./hints";
import { Box, Cells, Choice, Switch, Tick, type Wiring } from "./inputs";
import { Mistakes, Row } from "./Row";
import { fits, type Field, type Shape } from "./schema";

/** A longer list is changed in the text. */
const MOST_MEMBERS = 200;

/** The file that a form is on. */
export interface Sheet {
  values: Table;
  /** Each with the path of its field. */
  findings: Finding[];
  unit: Unit;
  unitOf: (key: string) => string;
  suggestions: Record<string, string[]>;
  /** `field` is given while the user types. */
  change: (changes: Change[], field?: string) => void;
}

interface Props {
  sheet: Sheet;
  path: Path;
}

const set = (path: Path, value: Json): Change => ({ do: "set", path, value });
const keyOf = (path: Path): string => String(path.findLast((it) => typeof it === "string"));

function type(sheet: Sheet, path: Path, value: Json): void {
  const beside = (key: string): Path => [...path.slice(0, -1), key];
  const displaced = value !== null && path.length === 3 ? (DISPLACES[String(path[2])] ?? []).map(beside) : [];
  const gone = displaced.filter((it) => valueAt(sheet.values, it) !== undefined).map((it) => set(it, null));
  // A member of a list stays in it while it is empty.
  const empty = typeof path.at(-1) === "number" ? "" : null;
  sheet.change([set(path, value ?? empty), ...gone], JSON.stringify(path));
}

function blank(shape: Shape): Json {
  return shape.is === "group" || shape.is === "map" ? {} : shape.is === "cells" ? [0, 0] : shape.is === "list" ? [] : "";
}

function Editor({ sheet, path, shape, isRequired, wiring }: Props & { shape: Shape; isRequired?: boolean; wiring: Wiring }): JSX.Element {
  const [value, key] = [valueAt(sheet.values, path), keyOf(path)];
  const onValue = (it: Json): void => type(sheet, path, it);
  switch (shape.is) {
    case "number":
    case "text": {
      const suggestions = [`${path.at(-2)} ${key}`, key].map((it) => sheet.suggestions[it] ?? SUGGESTIONS[it]).find(Array.isArray);
      return <Box {...wiring} value={value} isNumber={shape.is === "number"} suggestions={suggestions} onValue={onValue} />;
    }
    case "flag":
      return shape.usual === null
        ? <Choice {...wiring} value={value} options={["true", "false"]} none="Default" name={(it) => (it === "true" ? "Yes" : "No")} onValue={(it) => onValue(it && it === "true")} />
        : <Tick {...wiring} isOn={Boolean(value ?? shape.usual)} onValue={(it) => onValue(it === shape.usual && !isRequired ? null : it)} />;
    case "choice":
      return <Choice {...wiring} value={value} options={shape.options} none={isRequired ? undefined : wiring.placeholder ? `${label(wiring.placeholder)}, by default` : "Default"} onValue={onValue} />;
    case "cells": {
      const [names, options] = [cellNames(key, shape.most).slice(0, shape.most), shape.item.is === "choice" ? shape.item.options : undefined];
      const title = typeof path.at(-1) === "number" ? `${label(key)} ${Number(path.at(-1)) + 1}` : label(key);
      return <Cells {...wiring} value={value} title={title} names={names} options={options} onValue={onValue} />;
    }
    case "group":
      return <Fields sheet={sheet} path={path} fields={shape.fields()} />;
    case "either":
      return <Either sheet={sheet} path={path} shapes={shape.shapes} wiring={wiring} />;
    default:
      return <Members sheet={sheet} path={path} shape={shape} />;
  }
}

const VARIANTS: Partial<Record<Shape["is"], string>> = { cells: "Two", list: "Points", group: "Drawing", map: "By name" };

function Either({ sheet, path, shapes, wiring }: Props & { shapes: Shape[]; wiring: Wiring }): JSX.Element {
  const [wanted, setWanted] = useState(0);
  const value = valueAt(sheet.values, path);
  const chosen = value === undefined ? wanted : Math.max(0, shapes.findIndex((it) => fits(it, value)));
  const choose = (index: number): void => {
    setWanted(index);
    if (value !== undefined) sheet.change([set(path, VARIANTS[shapes[index]!.is] && shapes[index]!.is !== "cells" ? blank(shapes[index]!) : null)]);
  };
  const names = shapes.map((it) => VARIANTS[it.is] ?? (keyOf(path) === "tolerance" ? "±" : "One"));
  return (
    <div class="either">
      <Switch title={`How ${label(keyOf(path))} is given`} names={names} chosen={chosen} onChoose={choose} />
      <Editor key={chosen} sheet={sheet} path={path} shape={shapes[chosen]!} wiring={wiring} />
    </div>
  );
}

/** Those of a list or a map, each with a button that removes it. */
function Members({ sheet, path, shape }: Props & { shape: Shape & { is: "list" | "map" } }): JSX.Element {
  const [value, title] = [valueAt(sheet.values, path), label(keyOf(path))];
  const [name, setName] = useState("");
  const keys: Path = Array.isArray(value) ? [...value.keys()] : isTable(value) ? Object.keys(value) : [];
  if (keys.length > MOST_MEMBERS) return <p class="faint">There are {keys.length}. Change them in the text.</p>;
  const add = (): void => {
    const last = Array.isArray(value) && shape.item.is === "cells" ? value.at(-1) : undefined;
    sheet.change([set([...path, shape.is === "map" ? name.trim() : keys.length], last ?? blank(shape.item))]);
    setName("");
  };
  return (
    <div class="members">
      {keys.map((key) => {
        const own = typeof key === "number" ? `${title} ${key + 1}` : key;
        return (
          <div class={`member of-${shape.item.is}`} key={key}>
            {(shape.item.is === "group" || shape.is === "map") && <b>{own}</b>}
            <Editor sheet={sheet} path={[...path, key]} shape={shape.item} wiring={{ "aria-label": own }} />
            <button class="plain remove" aria-label={`Remove ${own}`} onClick={() => sheet.change([set(keys.length > 1 ? [...path, key] : path, null)])}>×</button>
          </div>
        );
      })}
      <div class="member">
        {shape.is === "map" && <input aria-label={`Name for ${title}`} value={name} onInput={(it) => setName(it.currentTarget.value)} />}
        <button aria-label={`Add to ${title}`} disabled={shape.is === "map" && !name.trim()} onClick={add}>Add</button>
      </div>
    </div>
  );
}

/** A group that is folded away until it is used. */
function Fold({ sheet, path, field }: Props & { field: Field }): JSX.Element {
  const isGiven = valueAt(sheet.values, path) !== undefined;
  const [isOpen, setOpen] = useState(isGiven || UNFOLDED.includes(field.key));
  const findings = sheet.findings.filter((it) => startsWith(it.path, path));
  return (
    <details data-key={field.key} open={isOpen || findings.length > 0} onToggle={(it) => setOpen(it.currentTarget.open)}>
      <summary>{label(field.key)}{isGiven && <small> set</small>}</summary>
      {(isOpen || findings.length > 0) && (
        <>
          {field.help && <p class="faint">{field.help}</p>}
          <Mistakes findings={findings.filter((it) => it.path.length <= path.length + Number(field.shape.is !== "group"))} />
          <Editor sheet={sheet} path={path} shape={field.shape} wiring={{}} />
          {isGiven && <button onClick={() => sheet.change([set(path, null)])}>Remove {label(field.key).toLowerCase()}</button>}
        </>
      )}
    </details>
  );
}

export function Fields({ sheet, path, fields }: Props & { fields: Field[] }): JSX.Element {
  const has = (key: string): boolean => valueAt(sheet.values, [...path, key]) !== undefined;
  const ways = waysOf(path, fields.map((it) => it.key), sheet.unit);
  const [wanted, setWanted] = useState(-1);
  const inUse = ways.findIndex((it) => Object.keys(it.starts).some(has));
  // It stays while its only field is emptied to be typed anew.
  if (inUse >= 0 && inUse !== wanted) setWanted(inUse);
  const chosen = inUse < 0 && valueAt(sheet.values, path) !== undefined ? wanted : inUse;
  const others = (index: number): string[] => ways.filter((_, at) => at !== index).flatMap((it) => Object.keys(it.starts));
  const choose = (index: number): void => sheet.change([
    ...Object.entries(ways[index]!.starts).map(([key, value]) => set([...path, key], value)),
    ...others(index).map((key) => set([...path, key], null)),
  ]);
  const firstOfTheWays = fields.find((it) => others(-1).includes(it.key));
  // A group does not offer itself within itself.
  const isNested = (field: Field): boolean => path.length > 1 && field.shape.is === "group" && field.shape.fields().some((it) => it.key === field.key);
  const rows = fields.map((field) => {
    const { key, shape, help, isRequired } = field;
    const own = [...path, key];
    const isFolded = shape.is === "group" || shape.is === "map" || (shape.is === "list" && shape.item.is === "group");
    const isWide = shape.is === "list" || (shape.is === "either" && shape.shapes.some((it) => it.is === "list"));
    const hasUnit = !["text", "flag", "choice"].includes(shape.is) && key !== "ends";
    return [
      field === firstOfTheWays && <Switch key="ways" title="Kind" names={ways.map((it) => it.name)} chosen={chosen} onChoose={choose} />,
      !has(key) && (others(chosen).includes(key) || isNested(field)) ? null : isFolded ? <Fold key={key} sheet={sheet} path={own} field={field} /> : (
        <Row key={key} name={key} title={label(key)} unit={hasUnit ? sheet.unitOf(key) : ""} help={help} isWide={isWide}
          findings={sheet.findings.filter((it) => startsWith(it.path, own))}>
          {(wiring) => <Editor sheet={sheet} path={own} shape={shape} isRequired={isRequired} wiring={{ ...wiring, placeholder: usualOf(help, sheet.unit) }} />}
        </Row>
      ),
    ];
  });
  return <div class="fields">{rows.flat()}</div>;
}
