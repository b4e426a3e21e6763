// The form of whatever is selected.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Draft, Table } from "../api";
import { entries, kinds, sheetOf, type Entry } from "../forms/description";
import { SizeDrawing } from "../forms/drawings";
import { Fields, type Sheet } from "../forms/Form";
import { FIRST, LAST } from "../forms/hints";
import { Switch, useTyped } from "../forms/inputs";
import { Mistakes, Row } from "../forms/Row";
import { fieldsOf, sharedKeys, type Field, type Group } from "../forms/schema";
import { removeSelected } from "../state/actions";
import { edit } from "../state/edits";
import { state } from "../state/store";
import { isSame, isTable, startsWith } from "../values";
import { Source } from "./Source";

interface Props {
  sheet: Sheet;
  /** The keys round the field that has the focus, from the outermost. */
  focus: string[];
}

const groupOf = (key: string): Field[] => (fieldsOf(state.forms.part).find((it) => it.key === key)?.shape as Group).fields();
const about = (sheet: Sheet, path: (string | number)[]): JSX.Element => <Mistakes findings={sheet.findings.filter((it) => isSame(it.path, path))} />;

function Stock({ sheet, focus }: Props): JSX.Element {
  const own = fieldsOf(state.forms.part).filter((it) => !kinds().has(it.key) && !["stock", "hold", "units"].includes(it.key));
  const isFirst = (it: Field): boolean => it.key === "name" || it.isRequired;
  const [stock, units] = [sheet.values.stock, ["mm", "inch"]];
  const isSize = (it: Field): boolean => it.shape.is !== "list";
  return (
    <>
      <h2>Stock and material</h2>
      <SizeDrawing kind={isTable(stock) && "diameter" in stock ? "bar" : "stock"} focus={focus.at(-1)} />
      {about(sheet, ["stock"])}
      <Fields sheet={sheet} path={[]} fields={own.filter(isFirst)} />
      <Row title="Units">
        {() => <Switch title="Units" names={units} chosen={Number(sheet.unit.name !== "mm")} onChoose={(it) => sheet.change([{ do: "units", to: units[it]! }])} />}
      </Row>
      <Fields sheet={sheet} path={["stock"]} fields={groupOf("stock").filter(isSize)} />
      <h3>More</h3>
      <Fields sheet={sheet} path={["stock"]} fields={groupOf("stock").filter((it) => !isSize(it))} />
      <Fields sheet={sheet} path={[]} fields={own.filter((it) => !isFirst(it))} />
    </>
  );
}

function Hold({ sheet, focus }: Props): JSX.Element {
  return (
    <>
      <h2>Holding</h2>
      <SizeDrawing kind="hold" focus={focus.at(-1)} />
      {about(sheet, ["hold"])}
      <Fields sheet={sheet} path={["hold"]} fields={groupOf("hold")} />
    </>
  );
}

let shared: Set<string> | undefined;

function Feature({ sheet, focus, entry: { path, name, values } }: Props & { entry: Entry }): JSX.Element {
  const [kind, index] = path;
  const [all, common] = [kinds().get(kind)!.fields(), (shared ??= sharedKeys(kinds()))];
  // What is given when the form opens stands with the feature's own keys, and stays there while it is typed in.
  const [given] = useState(Object.keys(values));
  const named = (keys: string[]): Field[] => keys.flatMap((key) => all.filter((it) => it.key === key));
  const rest = all.filter((it) => ![...FIRST, ...LAST, "pattern"].includes(it.key));
  const isSize = (it: Field): boolean => !common.has(it.key) && (it.isRequired || /^(size|diameter|outline|path|corner_radius)$/.test(it.key));
  const isMain = (it: Field): boolean => !isSize(it) && (!common.has(it.key) || given.includes(it.key));
  const more = rest.filter((it) => !isSize(it) && !isMain(it));
  const hasMore = more.some((it) => it.key in values || sheet.findings.some((own) => startsWith(own.path, [...path, it.key])));
  const pattern = focus[0] === "pattern" && isTable(values.pattern) ? values.pattern : null;
  const drawing = !pattern ? kind : "points" in pattern ? "points" : "count" in pattern ? "circle" : "matrix";
  const ream = (): void => sheet.change(["fit", "tolerance", "grade"].map((key) => ({ do: "set", path: [...path, key], value: key === "fit" ? "H7" : null })));
  const isUnknown = (key: unknown): boolean => typeof key === "string" && !all.some((it) => it.key === key);
  return (
    <>
      <div class="title">
        <h2>{name}</h2>
        <button onClick={() => edit({ changes: [{ do: "copy", kind, index }], selects: kind })}>Copy</button>
        <button onClick={removeSelected}>Delete</button>
      </div>
      <SizeDrawing kind={drawing} focus={focus.at(-1)} />
      {about(sheet, path)}
      {Object.keys(values).filter(isUnknown).map((key) => (
        <p class="error">'{key}' means nothing here. <button onClick={() => sheet.change([{ do: "set", path: [...path, key], value: null }])}>Remove it</button></p>
      ))}
      <Fields sheet={sheet} path={path} fields={[...named(FIRST), ...rest.filter(isSize), ...named(LAST), ...rest.filter(isMain), ...named(["pattern"])]} />
      {kind === "hole" && (
        <span class="buttons">
          <button onClick={() => edit({ changes: [{ do: "tap", index }], selects: "tapped_hole" })}>Mark as tapped</button>
          <button disabled={values.fit === "H7"} onClick={ream}>Mark as reamed, H7</button>
        </span>
      )}
      {more.length > 0 && (
        <details open={hasMore || undefined}>
          <summary>Level, tolerance, edge and more</summary>
          <Fields sheet={sheet} path={path} fields={more} />
        </details>
      )}
      <p class="faint">{kinds().get(kind)!.help}</p>
    </>
  );
}

function Text({ text }: { text: string }): JSX.Element {
  const [[typed = ""], type, element] = useTyped<HTMLTextAreaElement>([text]);
  const line = state.sought?.finding.line;
  useLayoutEffect(() => {
    const start = typed.split("\n").slice(0, (line ?? 1) - 1).reduce((sum, it) => sum + it.replace("\r", "").length + 1, 0);
    if (line) element.current?.setSelectionRange(start, start);
  }, [state.sought]);
  const onInput = ({ currentTarget: { value } }: { currentTarget: HTMLTextAreaElement }): void => {
    type([value]);
    edit({ patch: { text: text.includes("\r\n") ? value.replaceAll("\n", "\r\n") : value }, field: "text" });
  };
  return (
    <>
      <h2>Description as text</h2>
      <textarea ref={element} aria-label="Description as text" value={typed} onInput={onInput} spellcheck={false} wrap="off" />
    </>
  );
}

function formOf({ part }: Draft, values: Table | null, focus: string[]): JSX.Element {
  const [kind] = state.selection;
  if (part.text === null || (kind === "source" && part.kind !== "description")) return <><h2>{part.name}</h2><Source part={part} /></>;
  if (!values || kind === "text_view") return <Text text={part.text} />;
  const [sheet, entry] = [sheetOf(values), entries(values).find((it) => isSame(it.path, state.selection))];
  if (entry) return <Feature key={String(entry.path)} sheet={sheet} focus={focus} entry={entry} />;
  return kind === "hold" ? <Hold sheet={sheet} focus={focus} /> : <Stock sheet={sheet} focus={focus} />;
}

export function Inspector({ draft }: { draft: Draft }): JSX.Element {
  const [focus, setFocus] = useState<string[]>([]);
  const panel = useRef<HTMLElement>(null);
  useLayoutEffect(() => panel.current?.scrollTo(0, 0), [String(state.selection)]);
  useLayoutEffect(() => {
    const first = (query: string): HTMLElement | null | undefined => panel.current?.querySelector<HTMLElement>(query);
    if (state.sought) (first("[aria-invalid=true]") ?? first(".row:has(.mistakes p) input") ?? first("input, textarea"))?.focus();
  }, [state.sought]);
  const onFocus = (event: FocusEvent): void =>
    setFocus(event.composedPath().flatMap((it) => (it instanceof HTMLElement && it.dataset.key) || []).reverse());
  return <section class="panel inspector" aria-label="Form" ref={panel} onFocusIn={onFocus}>{formOf(draft, draft.values, focus)}</section>;
}
