// The sets of rows that one kernel can take together. Mostly each level is one. But where units have stresses of their
// own, as covariates, a whole group is: each row then carries its stress terms, and the kernel applies the relation.
import { membersOf } from "../../data/rows";
import { STRIDE, type CovariateLayout } from "../../families/age-rows";
import type { Kernel } from "../../math/kernel";
import { combine, FormValues, type LinearForm } from "../../math/linear-form";
import type { FamilyInput, Relation } from "../../parameters/parameter";
import type { StressDesign } from "../../parameters/stress-design";
import { JointLifetime, type Wiring } from "./joint-lifetime";
import type { LifetimeModel } from "./model";

/** With more levels than this for each group, a call for each level costs more than a kernel with more inputs. */
const MOST_LEVELS_APART = 40;
/** The second derivatives of a kernel with more inputs would take too long to compile. */
const MOST_INPUTS = 16;

/** Some causes in one stratum. */
export class StratumLife extends FormValues {
  private readonly terms = new Map<number, Kernel>();

  /** Without `wiring`, the forms are the inputs of `joint` themselves. */
  constructor(
    readonly joint: JointLifetime,
    forms: readonly LinearForm[],
    private readonly wiring?: readonly Wiring[],
    private readonly stride = STRIDE,
  ) {
    super(forms);
  }

  /** As the joint lifetime's, over the stratum's rows. */
  term(set: number): Kernel {
    const { joint, wiring, terms } = this;
    if (!wiring) return joint.term(set);

    const kernel = terms.get(set) ?? joint.rewired(set, wiring, this.stride);
    terms.set(set, kernel);
    return kernel;
  }
}

export interface Strata extends CovariateLayout {
  readonly count: number;
  /** By level. */
  readonly of: Int32Array;
  life(stratum: number, causes: number): StratumLife;
}

const known = new WeakMap<LifetimeModel, Strata>();

export function kernelStrata(model: LifetimeModel): Strata {
  const found = known.get(model);
  if (found) return found;

  const strata = hasCovariates(model) ? byGroup(model) : byLevel(model);
  known.set(model, strata);
  return strata;
}

function hasCovariates({ inputs, levels, groups, conditions, copula }: LifetimeModel): boolean {
  if (levels.length <= MOST_LEVELS_APART * Math.max(1, groups.length) || conditions.hasSchedules) return false;

  const widthOf = (some: readonly FamilyInput[]): number =>
    some.reduce((width, { relation }) => width + 1 + (relation?.design.centres.length ?? 0), 0);
  const together = copula ? [inputs.flat()] : inputs;
  return together.every((some) => widthOf(some) <= MOST_INPUTS && !some.some(({ isByLevel }) => isByLevel));
}

/** The forms of a kernel's inputs. Equal ones get one place, so that what follows from them is computed once. */
class Places {
  readonly forms: LinearForm[] = [];
  private readonly keys: string[] = [];

  of(form: LinearForm): number {
    const key = form.index.length > 0 ? JSON.stringify(form) : `held ${this.forms.length}`;
    if (!this.keys.includes(key)) {
      this.keys.push(key);
      this.forms.push(form);
    }
    return this.keys.indexOf(key);
  }
}

function remembered(make: Strata["life"]): Strata["life"] {
  const bySet = new Map<number, Map<number, StratumLife>>();
  return (stratum, causes) => {
    const lives = bySet.get(causes) ?? new Map<number, StratumLife>();
    const found = lives.get(stratum);
    if (found) return found;

    const life = make(stratum, causes);
    bySet.set(causes, lives.set(stratum, life));
    return life;
  };
}

function byLevel(model: LifetimeModel): Strata {
  const life: Strata["life"] = (level, causes) => {
    const { joint, forms } = model.atLevel(level, causes);
    if (joint.families.length === 1 || model.conditions.hasSchedules) return new StratumLife(joint, forms);

    const places = new Places();
    const wiring = forms.map((form) => ({ base: places.of(form), slopes: [] }));
    return new StratumLife(joint, places.forms, wiring);
  };
  const of = Int32Array.from(model.levels.keys());
  return { count: of.length, stride: STRIDE, of, covariates: new Float64Array(0), life: remembered(life) };
}

/** The terms of each design in turn, as standard deviations from their centres. */
function covariatesOf({ levels }: LifetimeModel, designs: readonly StressDesign[], count: number): Float64Array {
  const covariates = new Float64Array(levels.length * count);
  let at = 0;
  for (const { values } of levels) {
    for (const design of designs) {
      const terms = design.at(values);
      for (let k = 0; k < terms.length; k++) covariates[at++] = (terms[k] - design.centres[k]) / scaleOf(design, k);
    }
  }
  return covariates;
}

/** A term whose slope is held need not vary. */
const scaleOf = ({ scales }: StressDesign, term: number): number => scales[term] || 1;

/** How an input changes over one standard deviation of a term. */
function slopeOf({ design, atTerms }: Relation, term: number, group: number): LinearForm {
  const moved = design.centres.with(term, design.centres[term] + scaleOf(design, term));
  return combine([atTerms(moved, group), atTerms(design.centres, group)], [1, -1]);
}

function byGroup(model: LifetimeModel): Strata {
  const { inputs, families, copula, conditions } = model;
  const designs = [...new Set(inputs.flat().flatMap(({ relation }) => relation?.design ?? []))];
  const designOfColumn = designs.flatMap((design) => design.centres.map(() => design));
  const stride = STRIDE + designOfColumn.length;

  const wire = ({ relation, at }: FamilyInput, group: number, places: Places): Wiring => {
    if (!relation) return { base: places.of(at({ point: 0, group }) as LinearForm), slopes: [] };

    const { centres } = relation.design;
    const first = STRIDE + designOfColumn.indexOf(relation.design);
    const base = places.of(relation.atTerms(centres, group));
    return {
      base,
      slopes: centres.map((_, k) => ({ column: first + k, place: places.of(slopeOf(relation, k, group)) })),
    };
  };
  const life: Strata["life"] = (group, causes) => {
    const members = membersOf(causes);
    const ownFamilies = members.map((cause) => families[cause]);
    const joint = JointLifetime.of(ownFamilies, copula?.form);
    const places = new Places();
    const wiring = members.flatMap((cause) => inputs[cause]).map((input) => wire(input, group, places));
    if (joint.copula && copula) wiring.push({ base: places.of(copula.input), slopes: [] });
    return new StratumLife(joint, places.forms, wiring, stride);
  };

  const of = Int32Array.from(model.levels.keys(), (level) => conditions.groupOf(level));
  const covariates = covariatesOf(model, designs, designOfColumn.length);
  return { count: Math.max(1, model.groups.length), stride, of, covariates, life: remembered(life) };
}
