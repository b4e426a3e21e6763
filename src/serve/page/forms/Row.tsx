// A field's label, its box, its help and its mistakes.

import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";

import type { Finding } from "../api";
import { sentence } from "../values";
import type { Wiring } from "./inputs";

export function Mistakes({ findings, id }: { findings: Finding[]; id?: string }): JSX.Element {
  return (
    <div id={id} class="mistakes">
      {findings.map((it) => <p class={it.isError ? "error" : "warning"}>{sentence(it.message)}</p>)}
    </div>
  );
}

interface Props {
  title: string;
  /** The key that it stands for. */
  name?: string;
  unit?: string;
  help?: string;
  findings?: Finding[];
  isWide?: boolean;
  children: (wiring: Wiring) => ComponentChildren;
}

export function Row({ title, name, unit, help, findings = [], isWide, children }: Props): JSX.Element {
  const id = useId();
  return (
    <div class={isWide ? "row wide" : "row"} data-key={name}>
      <label for={id} title={help}>{title}{unit && <small> {unit}</small>}</label>
      <div class="box">
        {children({ id, "aria-describedby": `${id}-mistakes ${id}-help`, "aria-invalid": findings.some((it) => it.isError) })}
      </div>
      <Mistakes id={`${id}-mistakes`} findings={findings} />
      <p id={`${id}-help`} class="help">{help}</p>
    </div>
  );
}
