// The term of a cause that has at most two free inputs, interpolated in both.
import { PlaneInterpolant } from "../../../math/interpolation/plane";
import { formValue, type LinearForm } from "../../../math/linear-form";
import { addAlong, type CauseRows, type InterpolatedTerm, type Usage } from "./cause-rows";

export class PlaneTerm implements InterpolatedTerm {
  value = NaN;
  /** The term is divided by this, so that as many of its digits are kept whatever the sample's size. */
  private readonly size: number;
  private readonly first: LinearForm;
  private readonly second: LinearForm;
  private readonly interpolant: PlaneInterpolant;

  constructor(rows: CauseRows, places: readonly [number, number], usage: Usage) {
    this.size = rows.failures || 1;
    this.first = rows.formAt(places[0]);
    this.second = rows.formAt(places[1]);

    const inputs = rows.inputsAt(usage.near);
    const [alongFirst, alongSecond] = places.map((place) => rows.axisAt(place, usage));
    const sample = (first: number, second: number): number => {
      inputs[places[0]] = first;
      inputs[places[1]] = second;
      return rows.logLikelihood(inputs) / this.size;
    };
    this.interpolant = new PlaneInterpolant(sample, alongFirst, alongSecond, usage.points);
  }

  evaluate(x: Float64Array, gradient: Float64Array | undefined): boolean {
    const { interpolant, first, second, size } = this;
    if (!interpolant.find(formValue(first, x), formValue(second, x), gradient !== undefined)) return false;

    this.value = size * interpolant.value;
    if (!gradient) return true;

    addAlong(first, size * interpolant.slopeInU, gradient);
    addAlong(second, size * interpolant.slopeInV, gradient);
    return true;
  }
}
