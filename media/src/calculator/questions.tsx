// The questions, each a sentence with its answer and the button that keeps it in the study.
import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Added, Answer, Remark, Sheet } from "../../../server/src/host/protocol";
import { Chooser, Fault, Field, Remarks, unitAfter, type Form } from "./controls";
import { faultIn, type NumberField } from "./inputs";
import { addToStudy } from "./requests";

const OUTCOMES = [
  ["reliability", "surviving to"],
  ["unreliability", "failed by"],
] as const;

interface QuestionsProps {
  form: Form;
  /** Absent while the conditions are at fault. */
  answers?: Sheet["answers"];
  isOutdated: boolean;
}

interface RowProps extends QuestionsProps {
  kind: keyof Sheet["answers"];
  field?: NumberField;
  children: ComponentChildren;
}

function AnswerView({ answer }: { answer?: Answer }): VNode {
  const [value, per] = answer?.estimate ? answer.value.split(/(?= per )/) : ["–"];
  return (
    <output>
      <strong>
        {value}
        {per && <small>{per}</small>}
      </strong>
      <span class="range" title={answer?.method}>
        {answer?.range}
      </span>
      {answer?.converted && <span class="converted">{answer.converted.value}</span>}
      {answer?.converted?.range && <span>{answer.converted.range}</span>}
    </output>
  );
}

interface Addition {
  formula: string;
  added: Added;
}

/** How "Add to study" went, for as long as the question stays the same. */
function additionRemarks(
  last: Addition | undefined,
  answer: Answer | undefined,
  { choices, question }: Form,
): Remark[] {
  if (!last || last.formula !== answer?.formula) return [];

  const { added } = last;
  if ("refusal" in added) return [{ severity: "warning", message: added.refusal }];

  const { level, bounds } = choices.confidence;
  const hasOwnLevel = level !== question.level || bounds !== question.bounds;
  const done = added.isNew ? `Added to the report as ${added.name}.` : `The report has this already, as ${added.name}.`;
  return [
    { severity: "info", message: hasOwnLevel ? `${done}\nThere it has the study's own level and bounds.` : done },
  ];
}

function Row({ form, answers, isOutdated, kind, field, children }: RowProps): VNode {
  const [last, setLast] = useState<Addition>();
  const fault = field && faultIn(form.inputs, field);
  const answer = fault ? undefined : answers?.[kind];

  const add = async (): Promise<void> => {
    if (answer && !isOutdated) setLast({ formula: answer.formula, added: await addToStudy(answer) });
  };
  return (
    <div class="question" data-question={kind}>
      <p class="sentence">{children}</p>
      <AnswerView answer={answer} />
      <button class="link" disabled={!answer?.estimate} title={answer?.formula} onClick={add}>
        Add to study
      </button>
      <div class="below">
        <Fault id={field ?? kind} fault={fault} />
        <Remarks remarks={answer?.remarks ?? []} />
        <div role="status">
          <Remarks remarks={additionRemarks(last, answer, form)} />
        </div>
      </div>
    </div>
  );
}

export function Questions(props: QuestionsProps): VNode {
  const { form } = props;
  const { inputs, question, change } = form;
  const unit = unitAfter(form.choices);
  const chosen = inputs.outcome ?? question.outcome;
  const choose = (outcome: typeof chosen): void => change({ outcome });
  return (
    <>
      <Row {...props} kind="share" field="age">
        Share <Chooser label="Share" options={OUTCOMES} chosen={chosen} onChoose={choose} />{" "}
        <span class="phrase">
          <Field form={form} field="age" label="Age" />
          {unit}
        </span>
      </Row>
      <Row {...props} kind="life" field="share">
        Age by which{" "}
        <span class="phrase">
          <Field form={form} field="share" label="Percentage failed" />% fail
        </span>
      </Row>
      <Row {...props} kind="mean">
        {question.given > 0 ? "Mean age at failure" : "Mean life"}
      </Row>
      <Row {...props} kind="rate" field="rateAge">
        Failure rate at{" "}
        <span class="phrase">
          <Field form={form} field="rateAge" label="Age for the failure rate" />
          {unit}
        </span>
      </Row>
    </>
  );
}
