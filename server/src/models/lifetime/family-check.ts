// Tries a user's family at a spread of values, to see that it is a lifetime distribution and agrees with itself.
import { ageRows, rowTime, STRIDE } from "../../families/age-rows";
import { inputsFrom, type Family, type Inputs } from "../../families/family";
import { derivedLogDensity, familyOf } from "../../families/written";
import { replace, type Fix } from "../../language/fixes";
import type { Problems } from "../../language/problems";
import type { FamilyDefinition } from "../../language/study";
import { plain } from "../../language/wording";
import { log1mexp } from "../../math/algebra";
import { emitEach, emitScalar, type ScalarKernel } from "../../math/emit";
import { column, forgetNodes, type Node } from "../../math/graph";
import { isReal, movedInputs, typicalInputs } from "./family-traits";
import { JointLifetime } from "./joint-lifetime";
import { shapeFault, TRIAL_AGES } from "./survival-shape";

interface Fault {
  part: "formula" | "logDensity" | "quantile";
  message: string;
  /** The formula would be right under the opposite key. */
  reversed?: boolean;
}

/** A compiled formula's values at some ages. */
type Curve = (inputs: Float64Array, ages: readonly number[]) => Float64Array;

/** Moves of an input from its typical value. A real one keeps its sign: the fit just avoids where it fails. */
const POSITIVE_STEPS = [-1, 0.8];
const REAL_STEPS = [-0.2, 0.8];

/** The optional formulas are tried at the ages by which these shares have failed. */
const SHARES = [0.05, 0.4, 0.9];
const TOLERANCE = 1e-6;

const OPPOSITE_FORMS: Partial<Record<FamilyDefinition["form"], string>> = {
  survival: "cdf",
  cdf: "survival",
  log_survival: "log_cdf",
  log_cdf: "log_survival",
};

const HOLD_FOR_ALL_VALUES =
  "A family must hold for all values of its parameters. Write a bounded one through a real z: " +
  "normal_cdf(z) lies between 0 and 1, and 2 * normal_cdf(z) - 1 between −1 and 1.";

/** By signature. Kept between studies, so that a keystroke tries nothing again. */
const verdicts = new Map<string, Fault | undefined>();
const MOST_VERDICTS = 200;

/** `text` is the study's, in which a fix may be offered. */
export function checkIsDistribution(definition: FamilyDefinition, text: string, problems: Problems): void {
  const { signature } = definition;
  if (verdicts.size > MOST_VERDICTS) verdicts.clear();
  if (!verdicts.has(signature)) verdicts.set(signature, new FamilyCheck(definition).firstFault());

  const fault = verdicts.get(signature);
  if (!fault) return;

  const { span } = definition[fault.part] ?? definition.formula;
  const fixes = fault.reversed ? reversal(definition, text) : [];
  problems.error("bad-family", span, fault.message, ...fixes);
}

function reversal({ form, formula }: FamilyDefinition, text: string): Fix[] {
  const opposite = OPPOSITE_FORMS[form];
  if (!opposite) return [];

  const start = text.lastIndexOf(form, formula.span.start);
  return [replace(`Change ${form} to ${opposite}`, { start, end: start + form.length }, opposite)];
}

function curveOf(formula: (inputs: Inputs, t: Node) => Node): Curve {
  forgetNodes();
  const kernel = emitEach(formula(inputsFrom(0), rowTime()), STRIDE);

  return (inputs, ages) => {
    const values = new Float64Array(ages.length);
    kernel(inputs, ageRows(ages), 0, ages.length * STRIDE, values);
    return values;
  };
}

class FamilyCheck {
  private readonly family: Family;
  private readonly logSurvival: Curve;
  private readonly logCdf: Curve;
  /** Only where the definition has these optional formulas. */
  private readonly logDensity?: { derived: Curve; written: Curve };
  private readonly quantile?: ScalarKernel;

  constructor(private readonly definition: FamilyDefinition) {
    const family = familyOf(definition);
    this.family = family;
    this.logSurvival = curveOf(family.logSurvival);
    this.logDensity = definition.logDensity && {
      derived: curveOf((inputs, t) => derivedLogDensity(definition, inputs, t)),
      written: curveOf(family.logDensity),
    };
    this.logCdf = curveOf((inputs, t) => log1mexp(family.logSurvival(inputs, t)));
    this.quantile = family.quantile && emitScalar(family.quantile(inputsFrom(0), column(0)));
  }

  /** Tries the typical point, and then each parameter moved both ways from it. */
  firstFault(): Fault | undefined {
    const { family } = this;
    const typical = typicalInputs(family);
    const moved = family.parameters.flatMap((parameter, k) =>
      (isReal(parameter) ? REAL_STEPS : POSITIVE_STEPS).map((step) => movedInputs(family, k, step)),
    );

    for (const inputs of [typical, ...moved]) {
      const fault = this.mainFault(inputs, inputs === typical) ?? this.optionalFault(inputs);
      if (fault) return fault;
    }
    return undefined;
  }

  /** The parameters' values, for a message. */
  private where(inputs: Float64Array): string {
    const values = this.family.parameters.map(({ name, link }, k) => `${name} = ${plain(link.inverse(inputs[k]), 3)}`);
    return ` (with ${values.join(", ")})`;
  }

  /** A formula that fails only away from the typical point probably has a bounded parameter. */
  private mainFault(inputs: Float64Array, isTypical: boolean): Fault | undefined {
    const fault = shapeFault(this.logSurvival(inputs, TRIAL_AGES), this.where(inputs));
    if (!fault) return undefined;

    if (!isTypical) return { part: "formula", message: `${fault.what}\n${HOLD_FOR_ALL_VALUES}` };
    return { part: "formula", message: `${fault.what}\n${fault.advice}`, reversed: fault.rises };
  }

  private optionalFault(inputs: Float64Array): Fault | undefined {
    const lifetime = JointLifetime.of([this.family]);

    for (const p of SHARES) {
      const t = Math.exp(lifetime.logAgeAt(inputs, -Math.log1p(-p)));
      if (!(t > 0 && t < Infinity)) continue;

      const fault = this.densityFault(inputs, t) ?? this.quantileFault(inputs, p, t);
      if (fault) return fault;
    }
    return undefined;
  }

  private densityFault(inputs: Float64Array, t: number): Fault | undefined {
    if (!this.logDensity) return undefined;

    const [derived] = this.logDensity.derived(inputs, [t]);
    const [written] = this.logDensity.written(inputs, [t]);
    if (Math.abs(derived - written) < TOLERANCE) return undefined;

    const claim = `log_density is ${plain(written, 6)} at t = ${plain(t, 4)}${this.where(inputs)}`;
    return { part: "logDensity", message: this.disagreement(claim, derived) };
  }

  /** By the main formula, the share p has failed at the age t. */
  private quantileFault(inputs: Float64Array, p: number, t: number): Fault | undefined {
    const written = this.quantile?.(inputs)(p) ?? t;
    const [logShare] = this.logCdf(inputs, [written]);
    if (Math.abs(Math.exp(logShare) - p) < TOLERANCE) return undefined;

    const claim = `quantile is ${plain(written, 6)} at p = ${p}${this.where(inputs)}`;
    return { part: "quantile", message: this.disagreement(claim, t) };
  }

  private disagreement(claim: string, derived: number): string {
    return (
      `${claim}, but the ${this.definition.form} formula makes it ${plain(derived, 6)}.\n` +
      "Correct it, or remove it: it is optional."
    );
  }
}
