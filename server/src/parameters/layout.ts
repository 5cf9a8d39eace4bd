// Lays a study's parameters out over the coordinates that are fitted. Every input of a law is a linear form in those.
import { combine, constantForm, coordinate, type LinearForm } from "../math/jet";
import { leastSquaresWeights } from "../math/linear";
import { range } from "../math/summary";
import { listed, type Problems, type Span } from "../language/problems";
import type { Cause, Distribution, Stress } from "../language/study";
import { written } from "../language/syntax";
import type { Level } from "../data/rows";
import { LOG, PLAIN, type Link } from "../math/link";
import { slopeName, stressDesignOf, type StressDesign } from "./stress-design";

export interface Parameter {
  name: string;
  /** The name without subscripts. */
  base: string;
  /** The causes that it belongs to; none for tau. */
  causes: number[];
  level?: number;
  /** Its value on the link's scale. */
  form: LinearForm;
  link: Link;
  /** False for the intercepts and slopes of `two_stage`, which follow from the free ones. */
  free: boolean;
  span: Span;
}

/** One input of a cause's family. */
export interface Input {
  atLevel(level: number): LinearForm;
  /** On the fitted relation, where stress acts on it through terms. */
  atTerms?(terms: readonly number[]): LinearForm;
  /** Coordinates that, moved together, move it equally at every level. */
  knob: number[];
  /** All its coordinates. */
  coordinates: number[];
  stressed: boolean;
}

export class ParameterLayout {
  readonly parameters: Parameter[] = [];
  /** By cause, then by the family's parameter. */
  readonly inputs: Input[][] = [];
  readonly terms?: StressDesign;
  size = 0;
  private readonly shared: Set<string>;
  private readonly secondStage: { cause: number; input: Input }[] = [];

  constructor(
    private readonly distribution: Distribution,
    private readonly stress: Stress | undefined,
    private readonly levels: readonly Level[],
    private readonly problems: Problems,
  ) {
    const { causes } = distribution;
    this.shared = new Set(distribution.shared.map(({ name }) => name));
    this.terms = stress?.terms.length ? stressDesignOf(stress, levels, problems) : undefined;
    const acted = causes.map((cause) => this.actedOn(cause));
    this.checkShared(acted);
    if (
      stress &&
      (!stress.terms.length || stress.twoStage) &&
      !problems.within("parameters", levels.length, stress.span)
    ) {
      return;
    }
    for (const [j, cause] of causes.entries()) {
      this.inputs.push(
        cause.family.parameters.map(({ name, real }) => {
          const link = real ? PLAIN : LOG;
          const fixed = cause.fixed.get(name);
          if (name === acted[j]) {
            return this.terms && !stress?.twoStage
              ? this.related(j, name, this.terms)
              : this.freeByLevel(j, name, link);
          }
          const form = fixed === undefined ? this.declare(name, j, link).form : constantForm(link.forward(fixed));
          return { atLevel: () => form, knob: form.index, coordinates: form.index, stressed: false };
        }),
      );
    }
    if (stress?.twoStage && this.terms) this.addSecondStage(acted, this.terms);
    this.parameters.sort((a, b) => Number(a.causes.length > 1) - Number(b.causes.length > 1));
  }

  private actedOn({ name, family, fixed }: Cause): string | undefined {
    const { stress, problems } = this;
    const names = family.parameters.map((parameter) => parameter.name);
    if (!stress) return undefined;
    const all = [
      ...new Set(
        this.distribution.causes.flatMap((cause) => cause.family.parameters.map((parameter) => parameter.name)),
      ),
    ];
    const stranger = stress.actsOn.find((each) => !all.includes(each.name));
    if (stranger) return problems.unknown("parameter", stranger.name, stranger.span, all);
    const chosen = stress.actsOn.filter((each) => names.includes(each.name));
    const acted = stress.actsOn.length > 0 ? chosen[0]?.name : family.scale;
    const span = stress.actsOn[0]?.span ?? stress.span;
    if (chosen.length > 1) {
      return problems.error(
        "bad-value",
        span,
        `Stress acts on one parameter of each cause, and ${family.name} has ${listed(chosen.map((each) => each.name))}.\nKeep one.`,
      );
    }
    if (acted === undefined) {
      return problems.error(
        "missing-setting",
        span,
        `Nothing says which parameter of ${family.name} the stress acts on.\nList one of ${listed(names, 8, "or")} under acts_on.`,
      );
    }
    if (fixed.has(acted)) {
      return problems.error(
        "bad-value",
        span,
        `Stress acts on ${acted}, but ${written(name)} holds it fixed.\nFree it, or choose another with acts_on.`,
      );
    }
    return acted;
  }

  private checkShared(acted: readonly (string | undefined)[]): void {
    const { causes, shared } = this.distribution;
    const terms = this.stress?.terms ?? [];
    const relation = terms.length > 0 ? ["intercept", ...terms.map((_, k) => slopeName(k))] : [];
    for (const { name, span } of shared) {
      const owners = causes.flatMap((cause, j) =>
        cause.family.parameters.flatMap((parameter) =>
          parameter.name === name && !cause.fixed.has(name) ? [{ cause, j, parameter }] : [],
        ),
      );
      const families = [
        ...new Set(
          (relation.includes(name) ? causes : owners.map(({ cause }) => cause)).map(({ family }) => family.name),
        ),
      ];
      if (families.length === 0 && causes.some(({ fixed }) => fixed.has(name))) {
        this.problems.error(
          "bad-value",
          span,
          `${name} is fixed, so there is nothing to share.\nRemove it from shared.`,
        );
      } else if (families.length === 0) {
        this.problems.unknown("parameter", name, span, [
          ...new Set([...causes.flatMap(({ family }) => family.parameters.map((each) => each.name)), ...relation]),
        ]);
      } else if (new Set(owners.map(({ parameter, j }) => `${parameter.real} ${acted[j] === name}`)).size > 1) {
        this.problems.error(
          "bad-value",
          span,
          `${name} is not the same kind of parameter in ${listed(families)}, so it cannot be shared.\nRemove it from shared.`,
        );
      } else if (families.length > 1) {
        this.problems.warn(
          "shared-across-families",
          span,
          `${name} is shared by ${listed(families)}, where it may mean different things.\nCheck that one value for both makes sense.`,
        );
      }
    }
  }

  /** Finds the parameter if it is shared and has been declared; else declares it, with a new coordinate unless `form` makes its form. */
  private declare(
    base: string,
    cause: number,
    link: Link,
    options: { level?: number; sharedAs?: string; form?: () => LinearForm; free?: boolean } = {},
  ): Parameter {
    const { causes } = this.distribution;
    const { level, sharedAs } = options;
    const viaActed = sharedAs !== undefined && this.shared.has(sharedAs);
    const isShared =
      this.shared.has(base) ||
      (viaActed && causes.every(({ family }) => family.parameters.some(({ name }) => name === sharedAs)));
    const owners = (other: Parameter): boolean =>
      isShared || (viaActed && causes[other.causes[0]].family.parameters.some(({ name }) => name === sharedAs));
    const known = this.parameters.find((other) => other.base === base && other.level === level && owners(other));
    if (known) {
      known.causes.push(cause);
      return known;
    }
    const subscripts = [
      ...(isShared || causes.length === 1 ? [] : [causes[cause].name]),
      ...(level === undefined ? [] : [this.levels[level].label]),
    ];
    const name = subscripts.length > 0 ? `${base}[${subscripts.join(",")}]` : base;
    const parameter = {
      name,
      base,
      causes: [cause],
      level,
      link,
      form: options.form?.() ?? this.newCoordinate(),
      free: options.free ?? true,
      span: causes[cause].span,
    };
    this.parameters.push(parameter);
    return parameter;
  }

  newCoordinate(): LinearForm {
    return coordinate(this.size++);
  }

  private freeByLevel(cause: number, name: string, link: Link): Input {
    const forms = this.levels.map((_, level) => this.declare(name, cause, link, { level }).form);
    const coordinates = forms.map(({ index }) => index[0]);
    const input = { atLevel: (level: number) => forms[level], knob: coordinates, coordinates, stressed: true };
    this.secondStage.push({ cause, input });
    return input;
  }

  /** The coordinates are the value at the centre of the levels, and the change over one standard deviation of each term. */
  private related(cause: number, name: string, terms: StressDesign, free = true): Input {
    const { centres, scales } = terms;
    const slopes = scales.map((scale, k) =>
      this.declare(slopeName(k), cause, PLAIN, {
        sharedAs: name,
        free,
        form: () => combine([this.newCoordinate()], [1 / scale]),
      }),
    );
    const intercept = this.declare("intercept", cause, PLAIN, {
      sharedAs: name,
      free,
      form: () =>
        combine([this.newCoordinate(), ...slopes.map(({ form }) => form)], [1, ...centres.map((centre) => -centre)]),
    });
    if (intercept.causes.length === 1) {
      this.parameters.splice(
        this.parameters.findIndex((each) => slopes.includes(each)),
        0,
        ...this.parameters.splice(-1),
      );
    }
    const slopeForms = slopes.map(({ form }) => form);
    const atCentre = combine([intercept.form, ...slopeForms], [1, ...centres]);
    const atTerms = (values: readonly number[]): LinearForm =>
      combine([atCentre, ...slopeForms], [1, ...values.map((value, k) => value - centres[k])]);
    const coordinates = [...new Set([intercept, ...slopes].flatMap(({ form }) => form.index))];
    return {
      atLevel: (level) => atTerms(terms.at(this.levels[level].values)),
      atTerms,
      knob: [intercept.form.index[0]],
      coordinates,
      stressed: true,
    };
  }

  /** Lays the relation out on coordinates of its own, then replaces those by their least-squares values. */
  private addSecondStage(acted: readonly (string | undefined)[], terms: StressDesign): void {
    const first = this.size;
    const relations = this.secondStage.map(({ cause }) => this.related(cause, acted[cause] ?? "", terms, false));
    const points = relations.flatMap((relation, r) =>
      this.levels.map((_, level) => ({
        wanted: this.secondStage[r].input.atLevel(level),
        fitted: relation.atLevel(level),
      })),
    );
    const design = points.map(({ fitted }) =>
      range(this.size - first).map((c) => fitted.weight[fitted.index.indexOf(first + c)] ?? 0),
    );
    const solved = leastSquaresWeights(design)?.map((weights) =>
      combine(
        points.map(({ wanted }) => wanted),
        weights,
      ),
    );
    if (!solved) {
      return void (
        points.length > 0 &&
        this.problems.error(
          "not-identified",
          this.stress?.span ?? this.distribution.span,
          "Least squares cannot tell these intercepts and slopes apart.\nUse method = joint.",
        )
      );
    }
    const substituted = (form: LinearForm): LinearForm =>
      combine(
        form.index.map((i) => solved[i - first]),
        form.weight,
      );
    for (const parameter of this.parameters) if (!parameter.free) parameter.form = substituted(parameter.form);
    this.secondStage.forEach(
      ({ input }, r) => (input.atTerms = (values) => substituted(relations[r].atTerms?.(values) as LinearForm)),
    );
    this.size = first;
  }
}
