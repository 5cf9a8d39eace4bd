// Tries a user's family at a spread of values, to see that it is a lifetime distribution and agrees with itself.
import { ageRows, rowTime, STRIDE } from "../../families/age-rows";
import { inputsFrom, type Family, type Inputs } from "../../families/family";
import { supportAt } from "../../families/support";
import { derivedLogDensity, writtenFamily, writtenQuantile } from "../../families/written";
import { withEdges } from "../../language/check/family-ranges";
import { insertLines, replace, type Fix } from "../../language/fixes";
import type { Problems } from "../../language/problems";
import type { SupportEnd, WrittenFamily } from "../../language/study";
import { partsOf } from "../../language/syntax";
import { plain } from "../../language/wording";
import { log1mexp } from "../../math/algebra";
import { emitEach, emitScalar, type ScalarKernel } from "../../math/emit";
import { column, forgetNodes, type Node } from "../../math/graph";
import { isReal, movedInputs, typicalInputs } from "./family-traits";
import { JointLifetime } from "./joint-lifetime";
import { agesWithin, endFault, shapeFault } from "./survival-shape";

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

const OPPOSITE_FORMS: Partial<Record<WrittenFamily["form"], string>> = {
  survival: "cdf",
  cdf: "survival",
  log_survival: "log_cdf",
  log_cdf: "log_survival",
};

const HOLD_FOR_ALL_VALUES =
  "A family must hold for all values of its parameters. Declare a bounded one like between[a] = -1, 1.";

const MOST_SUPPORTS_TRIED = 40;

/** By signature. Kept between studies, so that a keystroke tries nothing again. */
const verdicts = new Map<string, Fault | undefined>();
const MOST_VERDICTS = 200;

/** `text` is the study's, in which a fix may be offered. */
export function checkIsDistribution(definition: WrittenFamily, text: string, problems: Problems): void {
  const fault = faultOf(definition);
  if (!fault) return;

  const { span } = definition[fault.part] ?? definition.formula;
  const reversing = fault.reversed ? reversal(definition, text) : [];
  const confining = fault.part === "formula" ? supportFixes(definition) : [];
  problems.error("bad-family", span, fault.message, ...confining, ...reversing);
}

function faultOf(definition: WrittenFamily): Fault | undefined {
  const { signature } = definition;
  if (verdicts.size > MOST_VERDICTS) verdicts.clear();
  if (!verdicts.has(signature)) verdicts.set(signature, new FamilyCheck(definition).firstFault());
  return verdicts.get(signature);
}

/** Adds the first support under which the formula is a distribution, among those that its own terms suggest. */
export function supportFixes(definition: WrittenFamily): Fix[] {
  if (definition.supportSpan) return [];

  const found = likelySupports(definition).find((support) => {
    const parameters = withEdges(definition.parameters, support);
    return !faultOf({ ...definition, support, parameters, signature: `${definition.signature} on ${support.join()}` });
  });
  const line = found && `support = ${found.map((end) => String(end).toLowerCase()).join(", ")}`;
  return line ? [insertLines(`Add ${line}`, definition.open, [line])] : [];
}

function likelySupports({ formula, parameters }: WrittenFamily): WrittenFamily["support"][] {
  const numbers = partsOf(formula).flatMap((part) => (part.kind === "number" && part.value > 0 ? [part.value] : []));
  const names = parameters.map(({ name }) => name);
  const ends: SupportEnd[] = [...new Set([...names, 1, ...numbers])];

  const supports: WrittenFamily["support"][] = [
    ...ends.flatMap((end): WrittenFamily["support"][] => [
      [0, end],
      [end, Infinity],
    ]),
    [-Infinity, Infinity],
    ...names.flatMap((start) =>
      names.filter((end) => end !== start).map((end): WrittenFamily["support"] => [start, end]),
    ),
  ];
  return supports.slice(0, MOST_SUPPORTS_TRIED);
}

function reversal({ form, formula }: WrittenFamily, text: string): Fix[] {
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

  constructor(private readonly definition: WrittenFamily) {
    const family = writtenFamily(definition);
    this.family = family;
    this.logSurvival = curveOf(family.logSurvival);
    this.logDensity = definition.logDensity && {
      derived: curveOf((inputs, t) => derivedLogDensity(definition, inputs, t)),
      written: curveOf(family.logDensity),
    };
    this.logCdf = curveOf((inputs, t) => log1mexp(family.logSurvival(inputs, t)));
    const quantile = writtenQuantile(definition, inputsFrom(0), column(0));
    this.quantile = quantile && emitScalar(quantile);
  }

  /** Tries the typical point, and then each parameter moved both ways from it. */
  firstFault(): Fault | undefined {
    const { family } = this;
    const typical = typicalInputs(family);
    const moved = family.parameters
      .flatMap((parameter, k) =>
        (isReal(parameter) ? REAL_STEPS : POSITIVE_STEPS).map((step) => movedInputs(family, k, step)),
      )
      .filter((inputs) => family.parameters.every(({ link }, k) => link.inverse(inputs[k]) >= link.lower));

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
    const support = supportAt(this.family, inputs);
    if (!(support[0] < support[1])) return undefined;

    const ages = agesWithin(support);
    const logS = this.logSurvival(inputs, ages);
    const fault = shapeFault(logS, ages, this.where(inputs)) ?? endFault(logS, support[1], this.where(inputs));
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
