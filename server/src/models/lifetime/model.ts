// A study's model: its parameters, and the law of any of its causes at any stress, as functions of one vector x.
import { constantForm, formValue, type LinearForm } from "../../math/jet";
import { solveSquare } from "../../math/linear";
import { range } from "../../math/summary";
import { listed, Problems } from "../../language/problems";
import type { Cause, Distribution, Stress } from "../../language/study";
import { folded, labelOf, print, written, type NameExpr } from "../../language/syntax";
import { levelKey, levelOf } from "../../data/reading";
import { everyCause, membersOf, type Level } from "../../data/rows";
import { copulaForm, givenInput, givenTau, tauLink, type CopulaForm } from "./copula";
import { JointLifetime } from "./joint-lifetime";
import { ParameterLayout, type Input, type Parameter } from "../../parameters/layout";
import type { StressDesign } from "../../parameters/stress-design";

/** All that a model is made from, as plain data. */
export interface ModelSpec {
  distribution: Distribution;
  stress?: Stress;
  levels: Level[];
}

/** Some causes at one stress. */
export class LifetimeAtStress {
  private readonly inputs: Float64Array;

  constructor(
    readonly joint: JointLifetime,
    readonly forms: readonly LinearForm[],
  ) {
    this.inputs = new Float64Array(forms.length + 1);
  }

  /** The law's inputs at x, valid until the next call. */
  inputsAt(x: Float64Array): Float64Array {
    const { forms, inputs } = this;
    for (let k = 0; k < forms.length; k++) inputs[k] = formValue(forms[k], x);
    return inputs;
  }

  get coordinates(): number[] {
    return [...new Set(this.forms.flatMap(({ index }) => index))];
  }
}

/** Causes that share no coordinate with the others. */
export interface Component {
  causes: number[];
  coordinates: number[];
}

export class LifetimeModel {
  readonly causes: readonly Cause[];
  readonly levels: readonly Level[];
  readonly parameters: readonly Parameter[];
  readonly inputs: readonly (readonly Input[])[];
  readonly stressDesign?: StressDesign;
  /** The length of x. */
  readonly size: number;
  /** The set of all causes. */
  readonly allCauses: number;
  /** Absent for independent causes. */
  readonly copula?: { form: CopulaForm; input: LinearForm };
  readonly whole: Component;
  readonly components: Component[];
  private readonly views: Map<number, LifetimeAtStress>[];

  constructor(
    readonly spec: ModelSpec,
    problems = new Problems(),
  ) {
    const { distribution, stress, levels } = spec;
    const { causes, copula } = distribution;
    const layout = new ParameterLayout(distribution, stress, levels, problems);
    if (copula && givenTau(copula) !== 0) {
      const form = copulaForm(copula, causes.length);
      const input = copula.given ? constantForm(givenInput(copula, form)) : layout.newCoordinate();
      if (!copula.given) {
        layout.parameters.push({
          name: "tau",
          base: "tau",
          causes: [],
          form: input,
          link: tauLink(form),
          free: true,
          span: copula.span,
        });
      }
      this.copula = { form, input };
    }
    problems.within("parameters", layout.size, distribution.span);
    [this.causes, this.levels, this.parameters, this.inputs, this.stressDesign, this.size] = [
      causes,
      levels,
      layout.parameters,
      layout.inputs,
      layout.terms,
      layout.size,
    ];
    this.allCauses = everyCause(causes.length);
    this.views = levels.map(() => new Map());
    this.whole = { causes: range(causes.length), coordinates: range(this.size) };
    this.components = this.copula
      ? [this.whole]
      : this.inputs.reduce<Component[]>((found, inputs, j) => {
          const own = inputs.flatMap(({ coordinates }) => coordinates);
          const joined = found.filter(({ coordinates }) => coordinates.some((i) => own.includes(i)));
          const merged = {
            causes: [...joined.flatMap((each) => each.causes), j],
            coordinates: [...new Set([...joined.flatMap((each) => each.coordinates), ...own])].sort((a, b) => a - b),
          };
          return [...found.filter((each) => !joined.includes(each)), merged];
        }, []);
  }

  private makeView(set: number, form: (input: Input) => LinearForm): LifetimeAtStress {
    const members = membersOf(set);
    const law = JointLifetime.of(
      members.map((j) => this.causes[j].family),
      this.copula?.form,
    );
    return new LifetimeAtStress(law, [
      ...members.flatMap((j) => this.inputs[j].map(form)),
      ...(law.copula && this.copula ? [this.copula.input] : []),
    ]);
  }

  /** As the likelihood has it at a tested level. */
  atLevel(level: number, set = this.allCauses): LifetimeAtStress {
    let view = this.views[level].get(set);
    if (!view) this.views[level].set(set, (view = this.makeView(set, (input) => input.atLevel(level))));
    return view;
  }

  /** On the fitted relation. Without one, only tested levels have a view. */
  atStress(values: Level["values"], set = this.allCauses): LifetimeAtStress | undefined {
    const terms = this.stressDesign?.at(values);
    if (terms) {
      return terms.every(Number.isFinite)
        ? this.makeView(set, (input) => input.atTerms?.(terms) ?? input.atLevel(0))
        : undefined;
    }
    const level = this.spec.stress ? this.levelIndex(levelOf(values).label) : 0;
    return level < 0 ? undefined : this.atLevel(level, set);
  }

  /** The use stress: no values where the study has no stress, and undefined where it names no use. */
  get use(): Level["values"] | undefined {
    const { stress } = this.spec;
    return !stress
      ? []
      : stress.use.size > 0
        ? stress.variables.map(({ name }) => stress.use.get(folded(name)) ?? NaN)
        : undefined;
  }

  levelIndex(label: string): number {
    return this.levels.findIndex((level) => levelKey(level.label) === levelKey(label));
  }

  get free(): Parameter[] {
    return this.parameters.filter(({ free }) => free);
  }

  /** The parameters that a key stands for: a bare `alpha` is every cause's. */
  matching(key: NameExpr): Parameter[] {
    const labels = key.subscripts.map((subscript) => labelOf(subscript) ?? print(subscript));
    return this.parameters.filter(({ base, causes, level }) => {
      const isCause = (label: string): boolean => causes.some((j) => this.causes[j].name === label);
      const isLevel = (label: string): boolean => level !== undefined && level === this.levelIndex(label);
      if (base !== key.name || labels.length > 2) return false;
      if (labels.length === 2) return isCause(labels[0]) && isLevel(labels[1]);
      return (
        labels.length === 0 ||
        (level !== undefined && (causes.length > 1 || this.causes.length === 1)
          ? isLevel(labels[0])
          : isCause(labels[0]))
      );
    });
  }

  /** As `matching`, and says why when there is none. */
  find(key: NameExpr, problems: Problems, also: readonly string[] = []): Parameter[] {
    const found = this.matching(key);
    const similar = this.parameters.filter(({ base }) => base === key.name);
    if (found.length > 0) return found;
    if (similar.length > 0) {
      problems.error(
        "unknown-name",
        key.span,
        `There is no free parameter ${print(key)}.\nUse ${listed(
          similar.map((each) => this.keyOf(each)),
          8,
          "or",
        )}.`,
      );
    } else if (
      this.causes.some(({ family }) => family.parameters.some(({ name }) => name === key.name)) ||
      (key.name === "tau" && this.spec.distribution.copula)
    ) {
      problems.error(
        "unknown-name",
        key.span,
        `${key.name} is not free here: it is fixed, or set by the stress terms.\nThe free parameters are ${listed(
          this.free.map((each) => this.keyOf(each)),
          12,
        )}.`,
      );
    } else {
      problems.unknown("parameter", key.name, key.nameSpan, [
        ...new Set([...this.parameters.map(({ base }) => base), ...also]),
      ]);
    }
    return [];
  }

  /** A parameter's name as a study must write it. */
  keyOf({ base, name, causes, level }: Parameter): string {
    const levelKeys =
      level === undefined
        ? []
        : [
            typeof this.levels[level].values[0] === "number" && this.levels[level].values.length === 1
              ? this.levels[level].label
              : written(this.levels[level].label),
          ];
    const subscripts = [
      ...(causes.length === 1 && name.startsWith(`${base}[${this.causes[causes[0]].name}`) && this.causes.length > 1
        ? [written(this.causes[causes[0]].name)]
        : []),
      ...levelKeys,
    ];
    return subscripts.length > 0 ? `${base}[${subscripts.join(", ")}]` : base;
  }

  /** The x at which the free parameters have these values; those not given stay as in `base`. */
  pointWith(values: ReadonlyMap<Parameter, number>, base: Float64Array): Float64Array {
    const { free } = this;
    const matrix = free.map(({ form }) => range(this.size).map((i) => form.weight[form.index.indexOf(i)] ?? 0));
    return solveSquare(
      matrix,
      free.map((parameter) => {
        const value = values.get(parameter);
        return value === undefined ? formValue(parameter.form, base) : parameter.link.forward(value);
      }),
    );
  }
}
