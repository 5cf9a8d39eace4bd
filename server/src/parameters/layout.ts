// Lays a study's parameters out over the coordinates that are fitted. Each input of a family is a linear form in those.
import type { Level } from "../data/rows";
import { ownerOf } from "../families/anatomy";
import { hasParameter, type FamilyParameter } from "../families/family";
import { slopeName } from "../language/check/held-slopes";
import type { Span } from "../language/positions";
import type { Problems } from "../language/problems";
import type { Stress } from "../language/study";
import type { Named } from "../language/syntax";
import { listed } from "../language/wording";
import { combine, constantForm, coordinate, type LinearForm } from "../math/linear-form";
import { PLAIN, type Link } from "../math/link";
import { stressedParameters } from "./acts-on";
import { ownSlope, type StressedParameter } from "./held-slopes";
import {
  isIntercept,
  parameterNames,
  subscripted,
  type CauseWithFamily,
  type FamilyInput,
  type Parameter,
  type Relation,
} from "./parameter";
import { leastSquaresRewriting } from "./second-stage";
import { checkShared } from "./sharing";
import { relationNames, stressDesignOf, type StressDesign } from "./stress-design";

export interface LayoutSpec {
  causes: readonly CauseWithFamily[];
  shared: readonly Named[];
  stress?: Stress;
  levels: readonly Level[];
  /** See `StressedParameter`. */
  timePower(cause: CauseWithFamily, parameter: string): number | undefined;
}

/** A parameter that a cause needs. */
interface Declaration {
  base: string;
  cause: number;
  link: Link;
  level?: number;
  /** For an intercept or a slope, the parameter that its relation sets. To share that is to share the relation. */
  sets?: string;
  /** Called only if the parameter is new. Without it, the parameter is a coordinate of its own. */
  makeForm?: () => LinearForm;
}

/** An input that stress acts on, with a free value at each level. */
interface InputByLevel {
  cause: number;
  name: string;
  input: FamilyInput;
}

export class ParameterLayout {
  readonly parameters: Parameter[] = [];
  /** By cause, then by the family's parameter. */
  readonly inputs: FamilyInput[][] = [];
  readonly stressDesign?: StressDesign;
  /** By cause, where the study holds a slope. */
  readonly stressed: StressedParameter[] = [];
  /** The number of coordinates. */
  size = 0;

  private readonly shared: Set<string>;
  private readonly inputsByLevel: InputByLevel[] = [];
  /** By cause, the parameters that stress acts on. */
  private readonly stressedNames: readonly (readonly string[])[];
  /** By cause, its slopes in the relation of the first of those. */
  private readonly slopes: (Parameter | number)[][] = [];

  constructor(
    private readonly spec: LayoutSpec,
    private readonly problems: Problems,
  ) {
    const { causes, shared, stress, levels } = spec;
    this.shared = new Set(shared.map(({ name }) => name));
    this.stressDesign = stress?.terms.length ? stressDesignOf(stress, levels, problems) : undefined;

    const stressed = stress ? stressedParameters(causes, stress, problems) : causes.map(() => []);
    this.stressedNames = stressed;
    const relation = relationNames(stress);
    const held = stress?.held.map(({ term }) => slopeName(term)) ?? [];
    for (const name of shared) checkShared(name, { causes, stressed, relation, held }, problems);

    if (this.levelsAreWithinLimit()) this.layOut();
  }

  /** Adds a parameter that belongs to no cause, such as a copula's tau. */
  addCommon(name: string, link: Link, span: Span): LinearForm {
    const form = this.newCoordinate();
    this.parameters.push({ name, base: name, causes: [], form, link, free: true, span });
    return form;
  }

  /** Where each level has a parameter of its own, too many are refused before any is laid out. */
  private levelsAreWithinLimit(): boolean {
    const { stress, levels } = this.spec;
    if (!stress || (stress.terms.length > 0 && !stress.twoStage)) return true;
    return this.problems.within("parameters", levels.length, stress.span);
  }

  private layOut(): void {
    const { causes, stress } = this.spec;

    for (const [cause, { family }] of causes.entries()) {
      const inputs = family.parameters.map((parameter) =>
        this.stressedNames[cause].includes(parameter.name)
          ? this.stressedInput(cause, parameter)
          : this.plainInput(cause, parameter),
      );
      this.inputs.push(inputs);
    }
    if (stress?.twoStage && this.stressDesign) this.addSecondStage(this.stressDesign, stress.span);

    // Shared parameters are listed last.
    this.parameters.sort((a, b) => Number(a.causes.length > 1) - Number(b.causes.length > 1));
  }

  private plainInput(cause: number, { name, link }: FamilyParameter): FamilyInput {
    const held = this.spec.causes[cause].fixed.get(name);
    const form = held === undefined ? this.declare({ base: name, cause, link }).form : constantForm(link.forward(held));
    return { atLevel: () => form, knob: form.index, coordinates: form.index, stressed: false };
  }

  private stressedInput(cause: number, { name, link }: FamilyParameter): FamilyInput {
    const { stress, levels } = this.spec;
    if (this.stressDesign && !stress?.twoStage) return this.relation(cause, name, this.stressDesign);

    const forms = levels.map((_, level) => this.declare({ base: name, cause, link, level }).form);
    const coordinates = forms.map(({ index }) => index[0]);
    const input: FamilyInput = { atLevel: (level) => forms[level], knob: coordinates, coordinates, stressed: true };
    this.inputsByLevel.push({ cause, name, input });
    return input;
  }

  /** The coordinates are the value at the levels' centre, and the change over one standard deviation of each term. */
  private relation(cause: number, name: string, design: StressDesign): Relation {
    const { centres } = design;
    const isFirst = this.slopes[cause] === undefined;
    this.slopes[cause] ??= this.declareSlopes(cause, name, design);
    const slopes = this.slopes[cause].filter((slope) => typeof slope !== "number");
    const ratio = isFirst ? 1 : this.slopeRatio(cause, name);
    const slopeForms = this.slopes[cause].map((slope) =>
      typeof slope === "number" ? constantForm(ratio * slope) : combine([slope.form], [ratio]),
    );

    const part = this.stressedNames[cause].length > 1 ? (/(_\d)+$/.exec(name)?.[0] ?? "") : "";
    const intercept = this.declare({
      cause,
      link: PLAIN,
      sets: name,
      base: `intercept${part}`,
      makeForm: () => combine([this.newCoordinate(), ...slopeForms], [1, ...centres.map((centre) => -centre)]),
    });
    const isNew = intercept.causes.length === 1;
    if (isNew && slopes.length > 0) this.listBefore(intercept, slopes);

    const atCentre = combine([intercept.form, ...slopeForms], [1, ...centres]);
    const atTerms = (terms: readonly number[]): LinearForm =>
      combine([atCentre, ...slopeForms], [1, ...terms.map((value, term) => value - centres[term])]);

    return {
      atLevel: (level) => atTerms(design.at(this.spec.levels[level].values)),
      atTerms,
      knob: [intercept.form.index[0]],
      coordinates: [...new Set([intercept, ...slopes].flatMap(({ form }) => form.index))],
      stressed: true,
    };
  }

  /** A held one is just its value. */
  private declareSlopes(cause: number, name: string, { scales }: StressDesign): (Parameter | number)[] {
    return scales.map((scale, term) => {
      const makeForm = (): LinearForm => combine([this.newCoordinate()], [1 / scale]);
      const declaration = { cause, link: PLAIN, sets: name, base: slopeName(term), makeForm };
      return this.heldSlope(cause, name, term) ?? this.declare(declaration);
    });
  }

  /** Stress hastens all parts of a mixture alike. So a part's slope is the first part's, but for a rate's sign. */
  private slopeRatio(j: number, name: string): number {
    const { causes, stress, timePower } = this.spec;
    const { family } = causes[j];
    const names = [name, this.stressedNames[j][0]];
    const [own, first] = names.map((each) => ownerOf(family, parameterNames(family).indexOf(each)).family);
    if (own.signature === first.signature) return 1;

    const [ownPower, firstPower] = names.map((each) => timePower(causes[j], each));
    if (ownPower !== undefined && firstPower !== undefined) return ownPower / firstPower;

    const message =
      `One slope cannot hasten both ${listed(names.toReversed())} alike, since they do not both rescale time.\n` +
      "Use parts with a time scale, such as weibull and lognormal, or choose one with acts_on.";
    this.problems.error("bad-value", stress?.span ?? causes[j].span, message);
    return 1;
  }

  private heldSlope(j: number, name: string, term: number): number | undefined {
    const { causes, stress, timePower } = this.spec;
    const held = stress?.held.find((each) => each.term === term);
    if (!held) return undefined;

    const cause = causes[j];
    this.stressed[j] ??= { cause, name, timePower: timePower(cause, name) };
    return ownSlope(held, this.stressed[j], this.problems);
  }

  private listBefore(parameter: Parameter, others: readonly Parameter[]): void {
    const { parameters } = this;
    parameters.splice(parameters.indexOf(parameter), 1);

    const place = parameters.findIndex((each) => others.includes(each));
    parameters.splice(place, 0, parameter);
  }

  /** Lays the relations out on coordinates of their own, then replaces those by their least-squares values. */
  private addSecondStage(design: StressDesign, span: Span): void {
    // Stress acts on no cause only after an error.
    if (this.inputsByLevel.length === 0) return;

    const firstStageSize = this.size;
    const stages = this.inputsByLevel.map(({ cause, name, input }) => ({
      input,
      relation: this.relation(cause, name, design),
    }));
    const points = stages.flatMap(({ input, relation }) =>
      this.spec.levels.map((_, level) => ({ fitted: input.atLevel(level), onRelation: relation.atLevel(level) })),
    );

    const rewritten = leastSquaresRewriting(points, firstStageSize, this.size - firstStageSize);
    if (!rewritten) {
      const message = "Least squares cannot tell these intercepts and slopes apart.\nUse method = joint.";
      this.problems.error("not-identified", span, message);
      return;
    }

    for (const parameter of this.parameters) {
      if (!parameter.free) parameter.form = rewritten(parameter.form);
    }
    for (const { input, relation } of stages) {
      input.atTerms = (terms) => rewritten(relation.atTerms(terms));
    }
    this.size = firstStageSize;
  }

  /** The parameter that an earlier cause shares with this one, or else a new one. */
  private declare(declaration: Declaration): Parameter {
    const { causes, levels, stress } = this.spec;
    const { base, cause, link, level, sets, makeForm } = declaration;

    const known = this.parameters.find(
      (other) => other.base === base && other.level === level && this.isSharedWith(declaration, other.causes[0]),
    );
    if (known) {
      known.causes.push(cause);
      return known;
    }

    const isCommonToAll = causes.length === 1 || causes.every((_, other) => this.isSharedWith(declaration, other));
    const causeName = isCommonToAll ? undefined : causes[cause].name;
    const levelLabel = level === undefined ? undefined : levels[level].label;
    const parameter: Parameter = {
      name: subscripted(base, [causeName, levelLabel]),
      base,
      causes: [cause],
      level,
      link,
      form: makeForm?.() ?? this.newCoordinate(),
      free: sets === undefined || !stress?.twoStage,
      span: causes[cause].span,
    };
    this.parameters.push(parameter);
    return parameter;
  }

  private isSharedWith({ base, sets }: Declaration, cause: number): boolean {
    if (this.shared.has(isIntercept(base) ? "intercept" : base)) return true;
    return sets !== undefined && this.shared.has(sets) && hasParameter(this.spec.causes[cause].family, sets);
  }

  private newCoordinate(): LinearForm {
    return coordinate(this.size++);
  }
}
