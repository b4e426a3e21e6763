// What has been found, with a way to the place of each.

import type { JSX } from "preact";

import type { Finding } from "../api";
import { entries } from "../forms/description";
import { seek } from "../state/actions";
import { state } from "../state/store";
import { count, label, sentence, startsWith } from "../values";

/** Where a finding lies, as the start of its sentence. */
function placeOf({ step, line, path, message }: Finding, isInTheDescription: boolean): string {
  const values = isInTheDescription ? state.draft?.values : null;
  if (step) return `Step ${step}: `;
  if (!values) return line ? `Line ${line}: ` : "";
  const feature = entries(values).find((it) => startsWith(path, it.path));
  const keys = path.slice(feature ? 2 : 0).flatMap((it) => (typeof it === "string" ? label(it).toLowerCase() : []));
  const words = [...(feature ? [feature.name] : []), ...keys].join(", ");
  return words && !message.startsWith("'") ? `${words}: ` : "";
}

export function FindingList({ findings, hasPlaces = true }: { findings: Finding[]; hasPlaces?: boolean }): JSX.Element {
  const item = (it: Finding): JSX.Element => {
    const where = placeOf(it, hasPlaces);
    const words = (
      <>
        <span>{sentence(where + it.message)}</span>
        {it.notes.map((note) => <small>{note}</small>)}
        {!it.isRoutine && it.code !== "bad-description" && !it.remedy.includes("--") && <small>{it.remedy}</small>}
      </>
    );
    const hasPlace = hasPlaces && (it.point || it.programLine || (it.line && state.draft?.part.text));
    return <li class={it.isError ? "error" : "warning"}>{hasPlace ? <button class="plain" onClick={() => seek(it)}>{words}</button> : <div>{words}</div>}</li>;
  };
  const routine = findings.filter((it) => it.isRoutine);
  return (
    <>
      <ul class="findings">{findings.filter((it) => !it.isRoutine).map(item)}</ul>
      {routine.length > 0 && <details><summary>{count(routine.length, "routine note")}</summary><ul class="findings">{routine.map(item)}</ul></details>}
    </>
  );
}

/** Those of the verdict, under the view. */
export function Findings(): JSX.Element {
  const { result, refusal } = state;
  const findings = result?.findings ?? [];
  return (
    <section class="tray" aria-label="Findings" tabIndex={-1}>
      {refusal && <p class="error">{sentence(refusal)}</p>}
      {result?.isBare && <p>Give the stock its size and its material, and then add a feature.</p>}
      {result?.plan?.caveats.map((it) => <p class="warning">{it}</p>)}
      {result?.program && findings.every((it) => it.isRoutine) && (
        <p class="passed">A virtual part was cut by this program, and it matches {result.plan?.solid ?? "the features"}.</p>
      )}
      <FindingList findings={findings} />
    </section>
  );
}
