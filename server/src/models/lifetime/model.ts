// A study's model: its parameters, and the life under any of its causes at any stress, as functions of one vector x.
import { levelOf } from "../../data/levels";
import { everyCause, membersOf, type Level } from "../../data/rows";
import { familyOf } from "../../families";
import { placesOf, type Piece } from "../../families/anatomy";
import { sideBySide, type Family } from "../../families/family";
import { slopeName } from "../../language/check/held-slopes";
import { Problems } from "../../language/problems";
import type { Cause, Distribution, HeldSlope, Stress } from "../../language/study";
import { folded, type NameExpr } from "../../language/syntax";
import { solveSquare } from "../../math/linear";
import { constantForm, formValue, type LinearForm } from "../../math/linear-form";
import { range } from "../../math/sequences";
import { checkHeldSign, lifeSlope, type StressedParameter } from "../../parameters/held-slopes";
import { levelIndex, ParameterKeys } from "../../parameters/keys";
import { ParameterLayout } from "../../parameters/layout";
import {
  allParameterNames,
  weightIn,
  type CauseWithFamily,
  type FamilyInput,
  type Parameter,
} from "../../parameters/parameter";
import type { StressDesign } from "../../parameters/stress-design";
import { JointLifetime } from "./joint-lifetime";
import { copulaForm, givenInput, givenTau, tauLink, type CopulaForm } from "./kendall-tau";
import { checkPercentage } from "./percent-stress";
import { timePowerOf } from "./time-power";

/** All that a model is made from, as plain data. */
export interface ModelSpec {
  distribution: Distribution;
  stress?: Stress;
  levels: Level[];
}

/** Causes that share no coordinate with the others. */
export interface Component {
  causes: number[];
  coordinates: number[];
}

interface Copula {
  form: CopulaForm;
  input: LinearForm;
}

/** Some causes at one stress. */
export class LifetimeAtStress {
  private readonly inputs: Float64Array;

  /** `forms` give the inputs of `joint`, but for its spare one. */
  constructor(
    readonly joint: JointLifetime,
    readonly forms: readonly LinearForm[],
    readonly causes: number,
    readonly stress: Level["values"],
  ) {
    this.inputs = new Float64Array(forms.length + 1);
  }

  /** The inputs at x, valid until the next call. */
  inputsAt(x: Float64Array): Float64Array {
    const { forms, inputs } = this;
    for (let k = 0; k < forms.length; k++) inputs[k] = formValue(forms[k], x);
    return inputs;
  }

  get coordinates(): number[] {
    return [...new Set(this.forms.flatMap(({ index }) => index))];
  }
}

export class LifetimeModel {
  /** As the study writes them. For anything that is computed, use `families`. */
  readonly causes: readonly Cause[];
  readonly levels: readonly Level[];
  readonly parameters: readonly Parameter[];
  /** By cause, then by the family's parameter. */
  readonly inputs: readonly (readonly FamilyInput[])[];
  readonly stressDesign?: StressDesign;
  /** By cause, where the study holds a slope. */
  readonly stressed: readonly StressedParameter[];
  /** The length of x. */
  readonly size: number;
  /** The set of all causes. */
  readonly allCauses: number;
  /** Absent for independent causes. */
  readonly copula?: Copula;
  readonly whole: Component;
  readonly components: Component[];

  private readonly keys: ParameterKeys;
  /** By level, then by set of causes. */
  private readonly lifetimes: Map<number, LifetimeAtStress>[];

  /** `families` has one for each cause. */
  constructor(
    readonly spec: ModelSpec,
    problems = new Problems(),
    readonly families: readonly Family[] = sideBySide(spec.distribution.causes.map(({ family }) => familyOf(family))),
  ) {
    const { distribution, stress, levels } = spec;
    const causes = distribution.causes.map((cause, j) => ({ ...cause, family: families[j] }));
    const layout = new ParameterLayout({ causes, shared: distribution.shared, stress, levels, timePower }, problems);
    this.copula = addCopula(distribution, layout);
    problems.within("parameters", layout.size, distribution.span);

    this.causes = distribution.causes;
    this.levels = levels;
    this.parameters = layout.parameters;
    this.inputs = layout.inputs;
    this.stressDesign = layout.stressDesign;
    this.stressed = layout.stressed;
    this.size = layout.size;
    this.allCauses = everyCause(causes.length);
    this.whole = { causes: range(causes.length), coordinates: range(this.size) };
    this.components = this.copula ? [this.whole] : componentsOf(this.inputs);
    this.lifetimes = levels.map(() => new Map());

    const names = allParameterNames(causes);
    if (distribution.copula) names.push("tau");
    names.push(...this.heldSlopes.map(({ term }) => slopeName(term)));
    this.keys = new ParameterKeys(this.parameters, causes, levels, names);
    this.checkHeldSigns(problems);
    for (const [name, expr] of stress?.useAsWritten ?? []) checkPercentage(expr, name, spec, problems);
  }

  get heldSlopes(): readonly HeldSlope[] {
    return this.spec.stress?.held ?? [];
  }

  /** A held slope as that of log life, if it is the same for every cause. */
  commonLifeSlope(held: HeldSlope): number | undefined {
    const slopes = this.stressed.map((stressed) => lifeSlope(held, stressed.timePower));
    return slopes.every((slope) => slope === slopes[0]) ? slopes[0] : undefined;
  }

  /** The use stress: no values where the study has no stress, and undefined where it names no use. */
  get use(): Level["values"] | undefined {
    const { stress } = this.spec;
    if (!stress) return [];
    if (stress.use.size === 0) return undefined;
    return stress.variables.map(({ name }) => stress.use.get(folded(name)) ?? NaN);
  }

  get free(): Parameter[] {
    return this.parameters.filter(({ free }) => free);
  }

  /** As the likelihood has it at a tested level. */
  atLevel(level: number, set = this.allCauses): LifetimeAtStress {
    let lifetime = this.lifetimes[level].get(set);
    if (!lifetime) {
      lifetime = this.lifetimeOf(set, this.levels[level].values, (input) => input.atLevel(level));
      this.lifetimes[level].set(set, lifetime);
    }
    return lifetime;
  }

  /** On the fitted relation. Without one, only tested levels have a life. */
  atStress(values: Level["values"], set = this.allCauses): LifetimeAtStress | undefined {
    if (!this.stressDesign) {
      const level = this.spec.stress ? this.levelIndex(levelOf(values).label) : 0;
      return level < 0 ? undefined : this.atLevel(level, set);
    }

    const terms = this.stressDesign.at(values);
    if (!terms.every(Number.isFinite)) return undefined;
    return this.lifetimeOf(set, values, (input) => input.atTerms?.(terms) ?? input.atLevel(0));
  }

  /** One piece of a cause's family by itself, at a tested level. */
  pieceAtLevel(cause: number, piece: Piece, level: number): LifetimeAtStress {
    const forms = placesOf(piece).map((place) => this.inputs[cause][place].atLevel(level));
    return new LifetimeAtStress(JointLifetime.of([piece.family]), forms, 1 << cause, this.levels[level].values);
  }

  /** −1 if no level has this label. */
  levelIndex(label: string): number {
    return levelIndex(this.levels, label);
  }

  /** The parameters that a key stands for: a bare `alpha` is every cause's. */
  matching(key: NameExpr): Parameter[] {
    return this.keys.matching(key);
  }

  /** As `matching`, and says why when there is none. */
  find(key: NameExpr, problems: Problems, also: readonly string[] = []): Parameter[] {
    return this.keys.find(key, problems, also);
  }

  /** A parameter's name as a study must write it. */
  keyOf(parameter: Parameter): string {
    return this.keys.keyOf(parameter);
  }

  /** The x at which the free parameters have these values; those not given stay as in `base`. */
  pointWith(values: ReadonlyMap<Parameter, number>, base: Float64Array): Float64Array {
    const { free } = this;
    const weights = free.map(({ form }) => range(this.size).map((coordinate) => weightIn(form, coordinate)));
    const linkedValues = free.map((parameter) => {
      const value = values.get(parameter);
      const linked = value === undefined ? formValue(parameter.form, base) : parameter.link.forward(value);
      return linked - parameter.form.offset;
    });
    return solveSquare(weights, linkedValues);
  }

  private checkHeldSigns(problems: Problems): void {
    const { use, stressDesign, levels } = this;
    if (!use || !stressDesign) return;

    for (const held of this.heldSlopes) {
      const inUse = stressDesign.at(use)[held.term];
      const onTest = levels.map(({ values }) => stressDesign.at(values)[held.term]);
      this.stressed.forEach((stressed) => checkHeldSign(held, stressed, { inUse, onTest }, problems));
    }
  }

  private lifetimeOf(
    set: number,
    stress: Level["values"],
    formOf: (input: FamilyInput) => LinearForm,
  ): LifetimeAtStress {
    const members = membersOf(set);
    const families = members.map((cause) => this.families[cause]);
    const joint = JointLifetime.of(families, this.copula?.form);

    const forms = members.flatMap((cause) => this.inputs[cause].map(formOf));
    if (joint.copula && this.copula) forms.push(this.copula.input);
    return new LifetimeAtStress(joint, forms, set, stress);
  }
}

function timePower({ family, fixed }: CauseWithFamily, parameter: string): number | undefined {
  return timePowerOf(family, parameter, fixed);
}

/** Adds tau to the layout if it is to be estimated. A copula whose tau is given as 0 is independence. */
function addCopula({ copula, causes }: Distribution, layout: ParameterLayout): Copula | undefined {
  if (!copula || givenTau(copula) === 0) return undefined;

  const form = copulaForm(copula, causes.length);
  if (copula.given) return { form, input: constantForm(givenInput(copula, form)) };
  return { form, input: layout.addCommon("tau", tauLink(form), copula.span) };
}

/** Takes the causes in turn, and merges each with the components that it shares a coordinate with. */
function componentsOf(inputsByCause: LifetimeModel["inputs"]): Component[] {
  let components: Component[] = [];

  for (const [cause, inputs] of inputsByCause.entries()) {
    const own = inputs.flatMap(({ coordinates }) => coordinates);
    const linked = components.filter(({ coordinates }) => coordinates.some((i) => own.includes(i)));
    const apart = components.filter((component) => !linked.includes(component));

    const causes = [...linked.flatMap((component) => component.causes), cause];
    const coordinates = new Set([...linked.flatMap((component) => component.coordinates), ...own]);
    components = [...apart, { causes, coordinates: [...coordinates].sort((a, b) => a - b) }];
  }
  return components;
}
