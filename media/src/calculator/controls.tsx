// The controls that stand in the calculator's sentences, and the remarks under them.
import type { VNode } from "preact";
import type { Choices, Question, Remark } from "../../../server/src/host/protocol";
import { faultIn, typedForm, type Inputs, type NumberField } from "./inputs";

/** What every part of the form needs. `question` fills the inputs that the analyst has not touched. */
export interface Form {
  inputs: Inputs;
  choices: Choices;
  question: Question;
  change(inputs: Inputs): void;
}

const FEWEST_CHARACTERS = 2;
const MOST_CHARACTERS = 16;
const PERCENTAGES: readonly NumberField[] = ["share", "level"];

interface NumberBoxProps {
  id: string;
  label: string;
  text: string;
  fault?: string;
  onType(text: string): void;
}

export function NumberBox({ id, label, text, fault, onType }: NumberBoxProps): VNode {
  const characters = Math.min(MOST_CHARACTERS, Math.max(FEWEST_CHARACTERS, text.length));
  return (
    <input
      id={`ask-${id}`}
      type="text"
      inputMode="decimal"
      autocomplete="off"
      spellcheck={false}
      style={{ width: `${characters}ch` }}
      aria-label={label}
      aria-invalid={fault !== undefined}
      aria-describedby={fault && `fault-${id}`}
      value={text}
      onInput={({ currentTarget }) => onType(currentTarget.value)}
    />
  );
}

export function Field({ form, field, label }: { form: Form; field: NumberField; label: string }): VNode {
  const { inputs, question, change } = form;
  const usual = PERCENTAGES.includes(field) ? 100 * question[field] : question[field];
  const text = inputs[field] ?? typedForm(usual);
  const onType = (typed: string): void => change({ [field]: typed });
  return <NumberBox id={field} label={label} text={text} fault={faultIn(inputs, field)} onType={onType} />;
}

export function Fault({ id, fault }: { id: string; fault?: string }): VNode | null {
  if (!fault) return null;
  return (
    <p id={`fault-${id}`} class="fault" role="alert">
      {fault}
    </p>
  );
}

interface ChooserProps<T> {
  label: string;
  options: readonly (readonly [value: T, text: string])[];
  chosen: T;
  onChoose(value: T): void;
}

/** As wide as its choice, like a word of the sentence. */
export function Chooser<T>({ label, options, chosen, onChoose }: ChooserProps<T>): VNode {
  const place = options.findIndex(([value]) => JSON.stringify(value) === JSON.stringify(chosen));
  const shown = Math.max(0, place);
  return (
    <span class="chooser">
      <span aria-hidden="true">{options[shown][1]}</span>
      <select
        aria-label={label}
        value={shown}
        onChange={({ currentTarget }) => onChoose(options[currentTarget.selectedIndex][0])}
      >
        {options.map(([, text], index) => (
          <option key={index} value={index}>
            {text}
          </option>
        ))}
      </select>
    </span>
  );
}

export function Remarks({ remarks }: { remarks: readonly Remark[] }): VNode {
  return (
    <>
      {remarks.map(({ severity, message }) => {
        const [what, ...advice] = message.split("\n");
        return (
          <p key={message} class={`remark is-${severity}`}>
            {what} <span>{advice.join(" ")}</span>
          </p>
        );
      })}
    </>
  );
}

/** After a number. A unit such as "100 days" is a factor. */
export function unitAfter({ unit }: Choices): string {
  if (!unit) return "";
  return /^\d/.test(unit) ? ` × ${unit}` : ` ${unit}`;
}
