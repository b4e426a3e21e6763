// The list of features, the view and the form.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Draft, Path, Table } from "../api";
import { entries, kinds } from "../forms/description";
import { SizeDrawing } from "../forms/drawings";
import { removeSelected } from "../state/actions";
import { edit, select } from "../state/edits";
import { state } from "../state/store";
import { isSame, isTable, label, startsWith, title, valueAt } from "../values";
import { PartView, pathOf, tint } from "../view/PartView";
import { Dialog } from "./Dialog";
import { Findings } from "./Findings";
import { Inspector } from "./Inspector";
import { walk } from "./keys";

/** Its main sizes, in a few signs. */
function summary(own: Table): string {
  const pattern = isTable(own.pattern) ? own.pattern : {};
  const times = Array.isArray(pattern.points) ? pattern.points.length : Number(pattern.count ?? Number(pattern.columns ?? 1) * Number(pattern.rows ?? 1));
  const size = own.thread ?? own.text ?? (Array.isArray(own.size) ? own.size.join(" × ") : own.diameter ? `Ø${own.diameter}` : own.width && `${own.width} wide`);
  const words = [[times > 1 && `${times} ×`, size, own.fit].filter(Boolean).join(" "), own.through ? "through" : own.depth && `${own.depth} deep`, own.setup ?? (own.underside && "underside")];
  return words.filter(Boolean).join(", ");
}

interface Item {
  path: Path;
  name: string;
  words?: string;
  /** The keys that its form has, where they are not its path. */
  keys?: string[];
}

function itemsOf({ part, values }: Draft): [Item[], Item[]] {
  const source = part.kind === "description" ? [] : [{ path: ["source"], name: label(part.kind), words: part.name }];
  const text = part.text === null ? [] : [{ path: ["text_view"], name: "Description as text" }];
  if (!values) return [[...source, ...text], part.kind === "workplan" ? state.sketch?.owners.map((it) => ({ path: pathOf(it), name: it.name })) ?? [] : []];
  const stock = [values.material, summary(isTable(values.stock) ? values.stock : {})].filter(Boolean).join(", ");
  return [
    [
      ...source,
      { path: ["stock"], name: "Stock and material", words: stock, keys: ["stock", "material", "name", "edge_break", "model"] },
      { path: ["hold"], name: "Holding", words: label(String(valueAt(values, ["hold", "kind"]) ?? "not given")) },
      ...text,
    ],
    entries(values).map((it) => ({ ...it, words: summary(it.values) })),
  ];
}

function Palette({ onClose }: { onClose: () => void }): JSX.Element {
  const add = (kind: string): void => {
    edit({ changes: [{ do: "add", kind }], selects: kind });
    onClose();
  };
  const all = [...kinds()].sort((a, b) => Number(a[0] === "clamp") - Number(b[0] === "clamp"));
  return (
    <Dialog title="Add a feature" onClose={onClose}>
      <div class="palette">
        {all.map(([kind, { help }], at) => (
          <button class="card" title={help} autofocus={at === 0} onClick={() => add(kind)}><SizeDrawing kind={kind} isIcon /><b>{title(kind)}</b></button>
        ))}
      </div>
    </Dialog>
  );
}

export function PartScreen({ draft }: { draft: Draft }): JSX.Element {
  const [isAdding, setAdding] = useState(false);
  const list = useRef<HTMLElement>(null);
  const [[general, features], { sketch, review, selection }] = [itemsOf(draft), state];
  const chosen = [...general, ...features].find((it) => isSame(it.path, selection)) ?? general[0];
  useLayoutEffect(() => list.current?.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" }), [String(selection)]);
  const entry = (item: Item): JSX.Element => {
    const own = state.result?.findings.filter((it) => !it.isRoutine && (item.keys?.includes(String(it.path[0])) ?? startsWith(it.path, item.path))) ?? [];
    const [owner, level] = [sketch?.owners.find((it) => isSame(it.path, item.path)), own.some((it) => it.isError) ? "error" : "warning"];
    return (
      <button key={String(item.path)} class="entry" aria-current={item === chosen} tabIndex={item === chosen ? 0 : -1} onClick={() => select(item.path)}>
        <b>{review && sketch && owner && <i class="swatch" style={{ background: tint(sketch, owner).getStyle() }} />}{item.name}</b>
        <small>{item.words}</small>
        {own.length > 0 && <i class={`badge ${level}`} role="img" aria-label={level}>!</i>}
      </button>
    );
  };
  const onKey = (event: KeyboardEvent): void => (event.key === "Delete" ? removeSelected() : walk(event));
  return (
    <main class="work part">
      <nav class="panel list" aria-label="Features" ref={list}>
        <div onKeyDown={onKey}>
          {general.map(entry)}
          {(draft.values || features.length > 0) && <h3>Features</h3>}
          {features.map(entry)}
        </div>
        {draft.values && <button class={features.length > 0 ? "add" : "add primary"} onClick={() => setAdding(true)}>Add a feature</button>}
      </nav>
      <PartView />
      <Inspector draft={draft} />
      <Findings />
      {isAdding && <Palette onClose={() => setAdding(false)} />}
    </main>
  );
}
