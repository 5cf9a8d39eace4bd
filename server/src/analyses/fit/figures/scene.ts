// What the figures of one fit share: the data at each level, the time axis, and their wording.
import type { Confidence } from "../../../api/results";
import { MOST_LEVELS_LISTED } from "../../../models/lifetime/life-quantities";
import type { Figure } from "../../../report/document";
import type { AxisPlan } from "../../../report/figure";
import { causeColour, causeLabel } from "../../../report/figure-parts";
import type { Fit } from "../../fitted";
import { levelData, type LevelData } from "./level-data";
import { timeAxisFor } from "./time-axis";

/** A cause that was fitted by itself, with its index in the whole model. */
export interface CauseAlone {
  name: string;
  cause: number;
}

export interface Scene {
  fit: Fit;
  confidence: Confidence;
  /** Empty where there are too many to draw. */
  levels: LevelData[];
  timeAxis: AxisPlan;
  alone?: CauseAlone;
}

export type Heading = Pick<Figure, "id" | "title">;

export function sceneOf(fit: Fit, confidence: Confidence, timeLabel: string, alone?: CauseAlone): Scene {
  const drawn = fit.model.levels.length <= MOST_LEVELS_LISTED ? fit.model.levels : [];
  const colour = alone ? causeColour(alone.cause) : "ink";
  const levels = drawn.map((_, index) => levelData(fit, index, colour));
  return { fit, confidence, levels, timeAxis: timeAxisFor(levels, timeLabel), alone };
}

/** The figures of a cause fitted alone say so. */
export function headingOf({ alone }: Scene, id: string, title: string): Heading {
  if (!alone) return { id, title };
  return { id: `alone-${alone.name}-${id}`, title: `${title}: ${causeLabel(alone.name)} alone` };
}

export const estimatorName = ({ fit }: Scene): string => (fit.counts.inspected ? "Turnbull" : "Kaplan–Meier");

/** The end of a caption, for curves that are conditional on late entry. */
export function lateEntryRemark({ levels }: Scene): string {
  const isConditional = levels.some(({ firstEntry }) => firstEntry > 0);
  return isConditional ? " Both are for units that reached the earliest entry age." : "";
}
