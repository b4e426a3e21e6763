// The boxes that are typed in. Each keeps what is typed, while the value makes its way to the server and back.

import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Json } from "../api";
import { state } from "../state/store";
import { label, parseNumber } from "../values";

const shown = (value: Json | undefined): string => (value === undefined || value === null ? "" : typeof value === "object" ? JSON.stringify(value) : String(value));

/** Texts that follow `values`, except while the user types in the element. */
export function useTyped<T extends HTMLElement>(values: (Json | undefined)[]): [string[], (texts: string[]) => void, { current: T | null }] {
  const [texts, setTexts] = useState(values.map(shown));
  const [element, typedAt] = [useRef<T>(null), useRef(-1)];
  useLayoutEffect(() => {
    const isTyping = typedAt.current === state.epoch && element.current?.contains(document.activeElement);
    if (!isTyping) setTexts(values.map(shown));
  }, [JSON.stringify(values), state.epoch]);
  const type = (typed: string[]): void => {
    typedAt.current = state.epoch;
    setTexts(typed);
  };
  return [texts, type, element];
}

/** What ties a box to its label, its help and its mistakes. */
export interface Wiring {
  id?: string;
  "aria-label"?: string;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
  placeholder?: string;
}

interface BoxProps extends Wiring {
  value: Json | undefined;
  isNumber?: boolean;
  suggestions?: string[];
  /** Null when it is emptied. */
  onValue: (value: Json) => void;
}

export function Box({ value, isNumber, suggestions, onValue, ...wiring }: BoxProps): JSX.Element {
  const [[text = ""], type, element] = useTyped<HTMLInputElement>([value]);
  const list = useId();
  const onInput = ({ currentTarget: { value: typed } }: { currentTarget: HTMLInputElement }): void => {
    type([typed]);
    onValue(typed.trim() === "" ? null : isNumber ? parseNumber(typed) : typed);
  };
  return (
    <>
      <input {...wiring} ref={element} value={text} onInput={onInput} list={suggestions && list} autocomplete="off" spellcheck={false} />
      {suggestions && <datalist id={list}>{suggestions.map((it) => <option value={it} />)}</datalist>}
    </>
  );
}

interface ChoiceProps extends Wiring {
  value: Json | undefined;
  options: string[];
  onValue: (value: string | null) => void;
  /** The name of no choice, if that is allowed. */
  none?: string;
  name?: (option: string) => string;
}

export function Choice({ value, options, onValue, none, name = label, ...wiring }: ChoiceProps): JSX.Element {
  const [[text = ""], type, element] = useTyped<HTMLSelectElement>([value]);
  const onChange = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    type([currentTarget.value]);
    onValue(currentTarget.value || null);
  };
  return (
    <select {...wiring} ref={element} value={text} onChange={onChange}>
      {(none !== undefined || text === "") && <option value="">{none ?? ""}</option>}
      {text !== "" && !options.includes(text) && <option value={text}>{text}</option>}
      {options.map((it) => <option value={it}>{name(it)}</option>)}
    </select>
  );
}

interface CellsProps extends Wiring {
  value: Json | undefined;
  title: string;
  names: string[];
  /** Of each cell, if they are no numbers. */
  options?: string[];
  onValue: (value: Json[] | null) => void;
}

export function Cells({ value, title, names, options, onValue, id, ...wiring }: CellsProps): JSX.Element {
  const [texts, type, element] = useTyped<HTMLSpanElement>(names.map((_, at) => (Array.isArray(value) ? value[at] : undefined)));
  const change = (at: number, text: string): void => {
    const typed = texts.with(at, text);
    type(typed);
    const filled = typed.filter((it, cell) => it.trim() !== "" || names[cell] !== "R");
    onValue(typed.every((it) => it.trim() === "") ? null : filled.map(parseNumber));
  };
  return (
    <span class="cells" ref={element}>
      {names.map((name, at) => {
        const own = { ...wiring, id: at === 0 ? id : undefined, "aria-label": `${title} ${name}`, value: texts[at] };
        return (
          <span class="cell">
            {name.length === 1 && <i aria-hidden>{name}</i>}
            {options
              ? <Choice {...own} options={options} onValue={(it) => change(at, it ?? "")} />
              : <input {...own} placeholder={name.length > 1 ? name : ""} autocomplete="off" onInput={(it) => change(at, it.currentTarget.value)} />}
          </span>
        );
      })}
    </span>
  );
}

export function Tick({ isOn, onValue, ...wiring }: Wiring & { isOn: boolean; onValue: (isOn: boolean) => void }): JSX.Element {
  const [[text], type, element] = useTyped<HTMLInputElement>([isOn]);
  const onChange = ({ currentTarget: { checked } }: { currentTarget: HTMLInputElement }): void => {
    type([String(checked)]);
    onValue(checked);
  };
  return <input {...wiring} ref={element} type="checkbox" checked={text === "true"} onChange={onChange} />;
}

interface SwitchProps {
  title: string;
  names: string[];
  chosen: number;
  onChoose: (index: number) => void;
}

/** Buttons side by side, of which one is down. */
export function Switch({ title, names, chosen, onChoose }: SwitchProps): JSX.Element {
  return (
    <span class="switch" role="group" aria-label={title}>
      {names.map((name, at) => <button aria-pressed={at === chosen} onClick={() => at !== chosen && onChoose(at)}>{name}</button>)}
    </span>
  );
}
