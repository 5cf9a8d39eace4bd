// The Calculator tab. It keeps the inputs and draws the replies; every number comes from the engine.
import type { RefObject, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { BLives, Remark, Sheet, Shown } from "../../../server/src/host/protocol";
import { save, saved } from "../editor";
import type { ShownReport } from "../merge";
import { BLivesTable } from "./b-lives";
import "./calculator.css";
import { Conditions, conditionsHaveFault, Sliders } from "./conditions";
import { Remarks, type Form } from "./controls";
import { Curve } from "./curve";
import { faultIn, questionOf, type Inputs } from "./inputs";
import { Questions } from "./questions";
import { useCalculation } from "./requests";

/** The report's warnings that put every answer in doubt. The engine judges the other kinds for each question. */
const MODEL_WARNINGS = ["poor-fit", "rounded-times", "shape-differs"];

function useIsInView(root: RefObject<HTMLElement | null>): boolean {
  const [isInView, setIsInView] = useState(true);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setIsInView(entries[entries.length - 1].isIntersecting));
    if (root.current) observer.observe(root.current);
    return () => observer.disconnect();
  }, []);
  return isInView;
}

function useInputs(): [Inputs, (change: Inputs) => void] {
  const [inputs, setInputs] = useState(saved().calculator ?? {});
  const change = (changed: Inputs): void => {
    const calculator = { ...saved().calculator, ...changed };
    save({ calculator });
    setInputs(calculator);
  };
  return [inputs, change];
}

function modelRemarks({ diagnostics, heldOver = [] }: ShownReport): Remark[] {
  const warnings = [...diagnostics, ...heldOver].filter(({ code }) => MODEL_WARNINGS.includes(code));
  return warnings.map(({ message }) => ({ severity: "warning", message: message.split("\n")[0] }));
}

interface WorksheetProps {
  form: Form;
  /** Absent where the conditions have no answers, for the reason in `remarks`. */
  sheet?: Sheet;
  remarks: Remark[];
  isOutdated: boolean;
}

/** The table comes a moment after the answers. Until then the last one keeps its place. */
function useLastBLives(sheet: Sheet | undefined): BLives | undefined {
  const last = useRef<BLives | undefined>(undefined);
  last.current = sheet && (sheet.bLives ?? last.current);
  return last.current;
}

function Methods({ sheet }: { sheet?: Sheet }): VNode {
  return (
    <p class="aside methods" role="status">
      {sheet?.note} {sheet?.next === "calibrated" && <em>Calibrating by simulation…</em>}
    </p>
  );
}

function Worksheet({ form, sheet: given, remarks, isOutdated }: WorksheetProps): VNode {
  const hasFault = conditionsHaveFault(form);
  const sheet = hasFault ? undefined : given;
  const answerAtHandle = faultIn(form.inputs, "age") ? undefined : sheet?.answers.share;
  const bLives = useLastBLives(sheet);

  return (
    <div class={isOutdated ? "worksheet is-outdated" : "worksheet"}>
      <div class="asking">
        <Conditions form={form} />
        {!hasFault && <Remarks remarks={remarks} />}
        <Questions form={form} answers={sheet?.answers} isOutdated={isOutdated} />
        <Methods sheet={sheet} />
      </div>
      {bLives && <BLivesTable bLives={bLives} unit={form.choices.unit} isOutdated={isOutdated || !sheet?.bLives} />}
      <div class="exploring">
        {sheet?.curve && <Curve form={form} figure={sheet.curve} answer={answerAtHandle} />}
        <Sliders form={form} />
      </div>
    </div>
  );
}

/** `fit` is the last report that the server sent. Nothing is asked while another tab is shown. */
export function CalculatorTab({ fit, report }: { fit?: Shown; report: ShownReport }): VNode {
  const root = useRef<HTMLDivElement>(null);
  const isInView = useIsInView(root);
  const [inputs, change] = useInputs();
  const { calculation, isOutdated } = useCalculation(questionOf(inputs), isInView ? fit : undefined);

  const sheet = calculation && "answers" in calculation ? calculation : undefined;
  const refusals: Remark[] =
    calculation && "refusal" in calculation ? [{ severity: "warning", message: calculation.refusal }] : [];
  const remarks = sheet ? [...sheet.remarks, ...modelRemarks(report)] : refusals;
  const { choices, question } = calculation ?? {};

  return (
    <div class="calculator" ref={root}>
      {choices && question ? (
        <Worksheet
          form={{ inputs, choices, question, change }}
          sheet={sheet}
          remarks={remarks}
          isOutdated={isOutdated}
        />
      ) : (
        <Remarks remarks={calculation ? refusals : [{ severity: "info", message: "Waiting for the fit…" }]} />
      )}
    </div>
  );
}
