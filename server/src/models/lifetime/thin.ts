// Far fewer rows for nearly the same likelihood: enough to find where its peaks are.
import { Rows } from "../../data/rows";

/** Rows with the same causes and level, all exact or all inspected. Each `stride` of them in turn become one. */
interface Kind {
  size: number;
  stride: number;
  /** The rows and units met so far in the current stride. */
  seen: number;
  units: number;
  /** The thinned row that stands for them. */
  standIn: number;
}

/** As many as a `Uint16Array` can tell apart. */
const MOST_KINDS = 2 ** 16;
/** With more levels than this, they are thinned together. */
const MOST_LEVELS_APART = 20;
const FEWEST_ROWS_OF_A_KIND = 40;

/**
 * About `most` rows of each kind, each standing for its neighbours in time.
 * Rare kinds are kept whole, since a few failures among many survivors carry most of the information.
 */
export function thinned(rows: Rows, levels: number, most: number): Rows {
  const strata = levels <= MOST_LEVELS_APART ? levels : 1;
  const classified = classify(rows, strata);
  if (!classified) return rows;

  const { kinds, kindOfRow } = classified;
  const rowsOfAKind = Math.max(FEWEST_ROWS_OF_A_KIND, most / strata);
  for (const kind of kinds) kind.stride = Math.ceil(kind.size / rowsOfAKind);

  const thin = new Rows();
  const { count, length } = rows;
  for (let i = 0; i < length; i++) {
    const kind = kinds[kindOfRow[i]];
    const isMiddle = kind.seen === kind.stride >> 1;
    if (isMiddle) kind.standIn = thin.copy(rows, i, 0);

    kind.seen++;
    kind.units += count[i];
    if (kind.seen === kind.stride) endStride(kind, thin);
  }
  for (const kind of kinds) endStride(kind, thin);
  return thin;
}

function endStride(kind: Kind, thin: Rows): void {
  thin.count[kind.standIn] += kind.units;
  kind.seen = 0;
  kind.units = 0;
}

/** Gives nothing where there are too many kinds. */
function classify(rows: Rows, strata: number): { kinds: Kind[]; kindOfRow: Uint16Array } | undefined {
  const { causes, after, time, level, length } = rows;
  const kinds: Kind[] = [];
  const kindOfRow = new Uint16Array(length);
  const kindOfKey: (number | undefined)[] = [];

  for (let i = 0; i < length; i++) {
    const inspected = after[i] < time[i] ? 1 : 0;
    const stratum = strata > 1 ? level[i] : 0;
    const key = (2 * causes[i] + inspected) * strata + stratum;

    let kind = kindOfKey[key];
    if (kind === undefined) {
      if (kinds.length === MOST_KINDS) return undefined;
      kind = kinds.length;
      kindOfKey[key] = kind;
      kinds.push({ size: 0, stride: 0, seen: 0, units: 0, standIn: -1 });
    }
    kindOfRow[i] = kind;
    kinds[kind].size++;
  }
  return { kinds, kindOfRow };
}
