// Each row's stress level, from the table's columns or from `data at LEVEL`.
import { LIMITS, overLimit } from "../../language/limits";
import type { DataBlock } from "../../language/study";
import { folded } from "../../language/syntax";
import { badRow, Unreadable, type Refusal } from "../faults";
import { looksNumeric } from "../formats/grid";
import type { Table } from "../formats/table";
import { levelKey, levelOf, levelValue } from "../levels";
import type { Context } from "../reading";
import type { Level } from "../rows";
import { isStressRole, type Roles, type Source } from "./roles";
import type { Values } from "./values";

/** One stress, as a function of a row. NaN where the cell is empty. */
export type Stress = (i: number) => number | string;

/** The source of each of the study's stresses, or undefined where the table has none. */
export function stressSources({ sources, variables }: Roles, context: Context): (Source | undefined)[] {
  return context.variables.map((variable) =>
    isStressRole(variable) ? sources.get("stress") : variables.get(folded(variable.name)),
  );
}

/** Whether a stress is given in words, such as "low" and "high". The first row decides. */
export function isInWords({ column }: Source, { grid, body }: Table, context: Context): boolean {
  return context.wordLevels && column !== undefined && !looksNumeric(grid.cell(body[0] ?? 0, column));
}

/** `values` lacks a source that is in words. */
export function stressOf(
  source: Source | undefined,
  values: Map<Source, Values>,
  table: Table,
  block: DataBlock,
): Stress {
  if (source) {
    const wordAt: Stress = (i) => table.grid.cell(table.body[i], source.column ?? 0) || NaN;
    return values.get(source)?.at ?? wordAt;
  }

  if (block.level === undefined) {
    const message =
      "These rows have no stress level.\nAdd a stress column, name it with stress = …, or write data at LEVEL.";
    throw new Unreadable("no-column", message, block.span);
  }
  const value = levelValue(block.level);
  return () => value;
}

/** Numbers the levels in the order in which rows come to them. */
export class RowLevels {
  readonly levels: Level[];
  private readonly indexByKey = new Map<string | number, number>();

  constructor(
    private readonly stresses: readonly Stress[],
    private readonly block: DataBlock,
  ) {
    this.levels = stresses.length === 0 ? [levelOf([])] : [];
  }

  /** The index of this row's level. */
  indexAt(i: number): number | Refusal {
    if (this.stresses.length === 0) return 0;

    const key = this.keyAt(i);
    return this.indexByKey.get(key) ?? this.add(key, levelOf(this.stressesAt(i)));
  }

  private stressesAt(i: number): Level["values"] {
    return this.stresses.map((stress) => stress(i));
  }

  private keyAt(i: number): string | number {
    if (this.stresses.length > 1) return this.stressesAt(i).join();

    const stress = this.stresses[0](i);
    return typeof stress === "string" ? folded(stress) : stress;
  }

  private add(key: string | number, level: Level): number | Refusal {
    const isMissing = (value: number | string): boolean => typeof value === "number" && !Number.isFinite(value);
    if (level.values.some(isMissing)) return badRow("This row has no stress.\nGive it one.");

    const stated = this.block.level;
    if (stated !== undefined && this.stresses.length === 1 && folded(level.label) !== levelKey(stated)) {
      return badRow(
        `This row's stress is ${level.label}, but its block is at ${stated}.\n` +
          `Remove "at ${stated}", or use keep to choose the rows.`,
      );
    }

    const index = this.levels.length;
    if (index >= LIMITS.levels.most) throw new Unreadable("limit", overLimit("levels"));
    this.levels.push(level);
    this.indexByKey.set(key, index);
    return index;
  }
}
