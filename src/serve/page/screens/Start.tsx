// The first screen.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

import { ask, type Options, type Recent } from "../api";
import { SizeDrawing } from "../forms/drawings";
import { attempt, receive, start } from "../state/actions";
import { label } from "../values";

const EXAMPLES: { file: string; title: string; words: string; icon: string; options?: Partial<Options> }[] = [
  { file: "bearing-plate.toml", title: "Bearing plate", words: "A bore with a fit, threads and counterbores", icon: "counterbore" },
  { file: "flange.toml", title: "Flange", words: "From a bar, with a groove and a bolt circle", icon: "groove" },
  { file: "bracket.step", title: "Bracket", words: "A STEP solid, in three setups", icon: "pocket", options: { material: "6082 aluminium" } },
  { file: "panel.dxf", title: "Panel", words: "A DXF drawing, cut from a sheet", icon: "profile", options: { material: "acetal", thickness: 6 } },
  { file: "example1.stp", title: "ISO 14649 example", words: "A STEP-NC workplan", icon: "hole" },
];

export function Chooser({ children, isPrimary }: { children: string; isPrimary?: boolean }): JSX.Element {
  const onChange = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    void receive([...(input.files ?? [])]);
    input.value = "";
  };
  return <label class={isPrimary ? "button primary" : "button"}>{children}<input class="unseen" type="file" multiple onChange={onChange} /></label>;
}

export function Start(): JSX.Element {
  const [recent, setRecent] = useState<Recent[]>([]);
  const [doomed, setDoomed] = useState("");
  useEffect(() => void attempt(async () => setRecent(await ask("drafts"))), []);
  const remove = (id: string): Promise<void> => attempt(async () => setRecent(await ask(`drafts/${id}`, undefined, "DELETE")));
  return (
    <main class="start">
      <h1>From a part to a proven program</h1>
      <p class="lead">Describe it, or bring a file. Tools, speeds and feeds are chosen for you, and each program cuts a virtual part before you get it.</p>
      <div class="ways">
        <section class="card drop">
          <h2>Drop a file here</h2>
          <p>A STEP solid, a DXF drawing, a part description or a STEP-NC workplan</p>
          <Chooser isPrimary>Choose a file</Chooser>
        </section>
        <section class="card">
          <h2>Start from blank stock</h2>
          <p>Give its size and its material, and add holes, pockets and contours</p>
          <span class="buttons">
            <button class="primary" onClick={() => start({ example: "blank.toml" })}>New part in mm</button>
            <button onClick={() => start({ example: "blank-inch.toml" })}>New part in inches</button>
          </span>
        </section>
      </div>
      <h2>Examples</h2>
      <div class="examples">
        {EXAMPLES.map(({ file, title, words, icon, options }) => (
          <button class="card" onClick={() => start({ example: file }, options)}>
            <SizeDrawing kind={icon} isIcon /><b>{title}</b><small>{words}</small>
          </button>
        ))}
      </div>
      {recent.length > 0 && <h2>Your parts</h2>}
      <ul class="recent">
        {recent.map(({ id, name, title, kind, seconds }) => (
          <li key={id}>
            <a href={`#${id}`}>
              <b>{title ?? name}</b><small>{label(kind)}, {name}</small>
              <small>{new Date(1000 * seconds).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}</small>
            </a>
            {doomed === id
              ? <button class="danger" onClick={() => remove(id)} onBlur={() => setDoomed("")}>Remove for good</button>
              : <button class="plain remove" aria-label={`Remove ${title ?? name}`} onClick={() => setDoomed(id)}>×</button>}
          </li>
        ))}
      </ul>
      <p class="faint">No program from stepmacro has run on a real control yet. Prove yours in the air first. <a href="licences.txt">Licences</a></p>
    </main>
  );
}
