// The keys by which a study refers to parameters, such as `beta`, `eta[wear]` and `eta[wear, 120]`.
import { levelKey } from "../data/levels";
import type { Level } from "../data/rows";
import type { Problems } from "../language/problems";
import { labelOf, print, written, type NameExpr } from "../language/syntax";
import { listed } from "../language/wording";
import type { CauseWithFamily, Parameter } from "./parameter";

/** The place of the level with this label; −1 if there is none. */
export function levelIndex(levels: readonly Level[], label: string): number {
  return levels.findIndex((level) => levelKey(level.label) === levelKey(label));
}

export class ParameterKeys {
  /** `modelNames` are those of all the model's parameters, whether or not they are free. */
  constructor(
    private readonly parameters: readonly Parameter[],
    private readonly causes: readonly CauseWithFamily[],
    private readonly levels: readonly Level[],
    private readonly modelNames: readonly string[],
  ) {}

  /** The parameters that a key stands for: a bare `alpha` is every cause's. */
  matching(key: NameExpr): Parameter[] {
    const labels = key.subscripts.map((subscript) => labelOf(subscript) ?? print(subscript));
    return this.parameters.filter((parameter) => parameter.base === key.name && this.answersTo(parameter, labels));
  }

  /** As `matching`, and says why when there is none. `also` holds other names that the key might have meant. */
  find(key: NameExpr, problems: Problems, also: readonly string[]): Parameter[] {
    const found = this.matching(key);
    if (found.length === 0) this.reportUnknown(key, problems, also);
    return found;
  }

  /** A parameter's name as a study must write it. */
  keyOf(parameter: Parameter): string {
    const { base, causes, level } = parameter;
    const subscripts: string[] = [];

    if (this.isNamedForCause(parameter)) subscripts.push(written(this.causes[causes[0]].name));
    if (level !== undefined) subscripts.push(writtenLevel(this.levels[level]));

    return subscripts.length > 0 ? `${base}[${subscripts.join(", ")}]` : base;
  }

  private isNamedForCause({ base, name, causes }: Parameter): boolean {
    if (causes.length !== 1 || this.causes.length === 1) return false;
    return name.startsWith(`${base}[${this.causes[causes[0]].name}`);
  }

  private answersTo({ causes, level }: Parameter, labels: readonly string[]): boolean {
    const isItsCause = (label: string): boolean => causes.some((j) => this.causes[j].name === label);
    const isItsLevel = (label: string): boolean => level !== undefined && level === levelIndex(this.levels, label);

    switch (labels.length) {
      case 0:
        return true;
      case 1: {
        const needsNoCause = causes.length > 1 || this.causes.length === 1;
        return level !== undefined && needsNoCause ? isItsLevel(labels[0]) : isItsCause(labels[0]);
      }
      case 2:
        return isItsCause(labels[0]) && isItsLevel(labels[1]);
      default:
        return false;
    }
  }

  private reportUnknown(key: NameExpr, problems: Problems, also: readonly string[]): void {
    const { parameters } = this;

    const namesakes = parameters.filter(({ base }) => base === key.name).map((each) => this.keyOf(each));
    if (namesakes.length > 0) {
      const message = `There is no free parameter ${print(key)}.\nUse ${listed(namesakes, 8, "or")}.`;
      problems.error("unknown-name", key.span, message);
      return;
    }

    if (this.modelNames.includes(key.name)) {
      const freeKeys = parameters.filter(({ free }) => free).map((each) => this.keyOf(each));
      const message =
        `${key.name} is not free here: it is fixed, or set by the stress terms.\n` +
        `The free parameters are ${listed(freeKeys, 12)}.`;
      problems.error("unknown-name", key.span, message);
      return;
    }

    const known = new Set([...parameters.map(({ base }) => base), ...also]);
    problems.unknown("parameter", key.name, key.nameSpan, [...known]);
  }
}

function writtenLevel({ label, values }: Level): string {
  const isOneNumber = values.length === 1 && typeof values[0] === "number";
  return isOneNumber ? label : written(label);
}
