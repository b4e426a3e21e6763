// The program, and the other files of the job.

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import type { Change, Draft, Task } from "../api";
import { Choice } from "../forms/inputs";
import { Row } from "../forms/Row";
import { download, fetchFile } from "../state/actions";
import { edit } from "../state/edits";
import { state } from "../state/store";
import { Findings } from "./Findings";
import { Listing } from "./Listing";
import { Option } from "./Source";

/** It has nothing to give unless the part on the screen has passed. */
export function ProgramButton(): JSX.Element {
  const take = (): void => {
    const program = state.result?.program;
    if (program) download(program.name, program.text);
  };
  const isPartial = state.result?.program && !state.result.plan?.isComplete;
  return <button class="primary" disabled={!state.result?.program} onClick={take}>{isPartial ? "Download incomplete program" : "Download program"}</button>;
}

function FileButton({ task, isReady, children }: { task: Task; isReady: unknown; children: string }): JSX.Element {
  const [isBusy, setBusy] = useState(false);
  const take = (): void => {
    setBusy(true);
    void fetchFile(task).then(() => setBusy(false));
  };
  return <button disabled={!isReady} aria-busy={isBusy} onClick={() => isBusy || take()}>{isBusy ? "Making it…" : children}</button>;
}

export function TakeScreen({ draft: { part, values } }: { draft: Draft }): JSX.Element {
  const { result, shop, plan } = state;
  const program = result?.program;
  const setControl = (value: string | null): void => {
    // Without a machine file a program has the units of its part, and the first must not change that.
    const units: Change[] = shop.files.machine === null && values?.units === "inch" ? [{ do: "set", path: ["units"], value: "inch" }] : [];
    edit({ shop: { machine: [{ do: "set", path: ["dialect"], value }, ...units] } });
  };
  return (
    <main class="work take">
      <section class="code">
        {program ? <Listing text={program.text} /> : <p class="empty">{result || state.refusal ? "There is no program until the part passes." : "The program appears once it has passed."}</p>}
      </section>
      <section class="panel inspector" aria-label="Files">
        <h2>Program</h2>
        <Row title="Control">
          {(wiring) => <Choice {...wiring} value={shop.machine?.dialect ?? state.forms.dialects[0]} options={state.forms.dialects} name={String} onValue={setControl} />}
        </Row>
        {plan?.hasLibrary !== false && <Option name="with_library">Put the macros that it calls in the same file</Option>}
        <ProgramButton />
        {program && <p class="faint">{program.name}, in {result.plan?.unit}. {program.isArchive && "It is an archive of several programs: read it in as an .arc file. "}
          {result.plan?.isTranslated && "It is made from the Fanuc program that was verified. "}Prove it in the air first.</p>}
        {shop.files.tools === null && !shop.machine?.tools && part.kind !== "workplan" && <p class="warning">The tools are from the built-in list. Check them against yours, or enter yours under Shop.</p>}
        {plan?.hasLibrary !== false && (
          <>
            <h3>Macro library</h3>
            <p class="faint">Load it into the control once. Every program calls it.</p>
            <FileButton task="library" isReady>Download library</FileButton>
          </>
        )}
        <h3>Setup sheet</h3>
        <p class="faint">One page to print, with the stock, the zeros and the tools. It is part of the report.</p>
        <FileButton task="report" isReady={result?.plan}>Download setup sheet</FileButton>
        <h3>Workplan</h3>
        <p class="faint">The same job in STEP-NC, ISO 14649.</p>
        <span class="buttons">
          <FileButton task="workplan" isReady={program}>Download workplan</FileButton>
          <FileButton task="workplan_xml" isReady={program}>As XML</FileButton>
        </span>
        {part.text !== null && (
          <>
            <h3>Description</h3>
            <p class="faint">All that you have entered, to keep or to drop in again.</p>
            <button onClick={() => download(part.name.replace(/(\.[^.]*)?$/, ".toml"), part.text ?? "")}>Download description</button>
          </>
        )}
      </section>
      <Findings />
    </main>
  );
}
