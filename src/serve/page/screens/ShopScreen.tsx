// The user's machine and tools.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Amendment, Shop } from "../api";
import { Fields, type Sheet } from "../forms/Form";
import { Box, Choice } from "../forms/inputs";
import { Mistakes } from "../forms/Row";
import { fieldsOf, type Group, type Shape } from "../forms/schema";
import { download } from "../state/actions";
import { edit } from "../state/edits";
import { state } from "../state/store";
import { count, label, unitOf } from "../values";
import { Chooser } from "./Start";

/** The columns that are offered though no tool has them yet. */
const USUAL_COLUMNS = ["number", "name", "kind", "diameter", "corner_radius", "point_angle", "pitch", "teeth", "flute_length", "reach", "holder_diameter", "material"];
const MOST_ROWS = 40;

const amend = (shop: Amendment, field?: string): void => edit({ shop, field });

function Machine({ shop }: { shop: Shop }): JSX.Element {
  const values = shop.machine ?? {};
  const unit = unitOf(values.units);
  const sheet: Sheet = {
    values, unit, findings: shop.machineFindings, suggestions: { dialect: state.forms.dialects },
    unitOf: (key) => (/^(max|rapid)$/.test(key) ? `${unit.name}/min` : key === "acceleration" ? `${unit.name}/s²`
      : /^([xyz]|zero|ball|pitch|reach)$|diameter|length$|radius$/.test(key) ? unit.name : ""),
    change: (machine, field) => amend({ machine }, field),
  };
  return (
    <>
      <Mistakes findings={shop.machineFindings.filter((it) => it.path.length === 0 || it.path[0] === "format")} />
      <Fields sheet={sheet} path={[]} fields={fieldsOf(state.forms.machine)} />
    </>
  );
}

/** With the usual columns first, and each tool's unit stated so that nothing is guessed. */
function widened([headings = [], ...rows]: string[][]): string[][] {
  const all = [...new Set([...USUAL_COLUMNS, ...headings, "units"])];
  return [all, ...rows.map((row) => all.map((it) => row[headings.indexOf(it)] ?? (it === "units" ? "mm" : "")))];
}

function Tools({ shop }: { shop: Shop }): JSX.Element {
  // It is ahead of the server's while edits are on their way.
  const [table, setTable] = useState(() => widened(shop.tools));
  const [filter, setFilter] = useState("");
  const [most, setMost] = useState(MOST_ROWS);
  useLayoutEffect(() => setTable(widened(shop.tools)), [state.epoch]);
  const headings = table[0]!;
  const change = (rows: string[][], field?: string): void => (setTable(rows), amend({ tools: rows }, field));
  const tool = (fieldsOf(state.forms.machine).find((it) => it.key === "tools")?.shape as Shape & { is: "list" }).item as Group;
  const options = new Map(tool.fields().flatMap(({ key, shape }) => (shape.is === "choice" ? [[key, shape.options]] : [])));
  const words = filter.toLowerCase().split(" ");
  const isSought = (row: string[]): boolean => words.every((word) => row.some((it) => it.toLowerCase().replaceAll("_", " ").includes(word)));
  const found = [...table.keys()].filter((at) => at > 0 && isSought(table[at]!));
  const add = (): void => {
    const numbers = table.slice(1).map((row) => Number(row[0]));
    const own: Record<string, string> = { number: numbers.some(Boolean) ? String(Math.max(...numbers.filter(Boolean)) + 1) : "", kind: "end_mill", material: "carbide", units: "mm" };
    setFilter("");
    change(table.toSpliced(1, 0, headings.map((it) => own[it] ?? "")));
  };
  const cell = (at: number, key: string, column: number): JSX.Element => {
    const props = { "aria-label": `${label(key)} of tool ${at}`, value: table[at]![column] };
    const onValue = (it: unknown): void => change(table.with(at, table[at]!.with(column, String(it ?? ""))), `tool ${at} ${key}`);
    return <td class={`of-${key}`}>{options.has(key) ? <Choice {...props} options={options.get(key)!} onValue={onValue} /> : <Box {...props} onValue={onValue} />}</td>;
  };
  return (
    <>
      <div class="buttons">
        <input type="search" aria-label="Find tools" placeholder="Find, such as: drill 6.8" value={filter} onInput={(it) => setFilter(it.currentTarget.value)} />
        <button onClick={add}>Add a tool</button>
        <span class="faint">{count(table.length - 1, "tool")}{shop.files.tools === null && ", built in. Change any, and the list is yours."}</span>
      </div>
      <Mistakes findings={shop.toolFindings.filter((it) => !found.slice(0, most).includes((it.line ?? 0) - 1)).slice(0, 5).map((it) => ({ ...it, message: it.line ? `Tool ${it.line - 1}: ${it.message}` : it.message }))} />
      <div class="grid">
        <table>
          <thead><tr>{headings.map((it) => <th class="text">{it === "number" ? "T" : label(it)}</th>)}<th /></tr></thead>
          <tbody>
            {found.slice(0, most).map((at) => {
              const findings = shop.toolFindings.filter((it) => it.line === at + 1);
              return [
                <tr key={at}>
                  {headings.map((key, column) => cell(at, key, column))}
                  <td><button class="plain remove" aria-label={`Remove tool ${at}`} onClick={() => change(table.toSpliced(at, 1))}>×</button></td>
                </tr>,
                findings.length > 0 && <tr key={-at}><td class="text" colSpan={headings.length}><Mistakes findings={findings} /></td></tr>,
              ];
            })}
          </tbody>
        </table>
        {found.length > most && <button onClick={() => setMost(most + 2 * MOST_ROWS)}>Show more of the other {found.length - most}</button>}
      </div>
    </>
  );
}

export function ShopScreen(): JSX.Element {
  const { shop } = state;
  const before = useRef(shop.files).current;
  const buttons = (key: keyof Shop["files"], name: string, words: string): JSX.Element => (
    <span class="buttons">
      {shop.files[key] !== null && <button onClick={() => download(name, shop.files[key] ?? "")}>Export</button>}
      {shop.files[key] !== null && <button onClick={() => amend({ restore: { ...shop.files, [key]: null } })}>{words}</button>}
      {shop.files[key] !== before[key] && <button onClick={() => amend({ restore: { ...shop.files, [key]: before[key] } })}>Undo my changes</button>}
    </span>
  );
  return (
    <main class="work shop">
      <section class="panel" aria-label="Machine">
        <div class="title"><h2>Machine</h2><Chooser>Import a machine</Chooser></div>
        {buttons("machine", "machine.toml", "Reset")}
        <Machine shop={shop} />
        <p class="faint">Both are kept in {shop.folder}.</p>
      </section>
      <section class="panel" aria-label="Tools">
        <div class="title"><h2>Tools</h2>{buttons("tools", "tools.csv", "Use the built-in list")}<Chooser>Import a library</Chooser></div>
        <p class="faint">Import a spreadsheet, or a library of Fusion or FreeCAD. If the tools have T numbers, they are the magazine.</p>
        {shop.notes.slice(0, 20).map((it) => <p class="warning">{it}</p>)}
        {shop.notes.length > 20 && <p class="warning">And {shop.notes.length - 20} more.</p>}
        <Tools shop={shop} />
      </section>
    </main>
  );
}
