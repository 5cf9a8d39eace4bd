// Finds a family by its name, among a study's own and the built-in ones.
import { COMPARED_BY_ALL, FAMILY_SOURCES } from "../../families/builtin";
import { COMBINATORS } from "../combinators";
import { parse } from "../parser";
import type { Span } from "../positions";
import { Problems } from "../problems";
import type { WrittenFamily } from "../study";
import { table } from "../words";
import { checkFamily, FAMILY_BLOCK } from "./family-block";

const FAMILY_FILE = table({ family: FAMILY_BLOCK });

/** Each is read on first use, so that start-up pays only for those that a study names. */
const builtIns = new Map<string, WrittenFamily | undefined>();

export function builtInFamily(name: string): WrittenFamily | undefined {
  const source = FAMILY_SOURCES.get(name);
  if (source === undefined) return undefined;

  if (!builtIns.has(name)) builtIns.set(name, readBuiltIn(source));
  return builtIns.get(name);
}

function readBuiltIn(source: string): WrittenFamily | undefined {
  const problems = new Problems();
  const [block] = parse(source, FAMILY_FILE, problems).blocks;
  const family = checkFamily(block, FAMILY_FILE, problems);
  return family && { ...family, builtIn: true };
}

/** The families that a study can name. Its own come first, so that a new built-in never changes its meaning. */
export class FamilyScope {
  /** A faulty one is here without a definition. */
  readonly own = new Map<string, WrittenFamily | undefined>();

  get names(): string[] {
    return [...new Set([...FAMILY_SOURCES.keys(), ...this.own.keys()])];
  }

  /** What `compare = all` stands for. */
  get all(): WrittenFamily[] {
    const names = new Set([...COMPARED_BY_ALL.keys(), ...this.own.keys()]);
    return [...names].flatMap((name) => this.get(name) ?? []);
  }

  get(name: string): WrittenFamily | undefined {
    return this.own.has(name) ? this.own.get(name) : builtInFamily(name);
  }

  /** As `get`, but reports a name that no family has. */
  find(name: string, span: Span, problems: Problems): WrittenFamily | undefined {
    if (this.names.includes(name)) return this.get(name);
    return problems.unknown("family", name, span, [...this.names, ...COMBINATORS.keys()]);
  }
}
