// Rows whose likelihood is the product of spacings of a sample (Ng, Luo, Hu and Duan 2012, for censored ones).
import type { Rows } from "../../data/rows";
import { sortOrder } from "../../math/sorting";

/** The sample must have exact times and no late entry. `into` is emptied and filled. */
export function spacingRows(sample: Rows, allCauses: number, levels: number, into: Rows): Rows {
  const { time, causes, count, level } = sample;
  const lastFailures = new Float64Array(levels).fill(NaN);
  into.length = 0;

  for (const i of sortOrder(time, sample.length)) {
    const previous = lastFailures[level[i]];
    into.add(time[i], causes[i], count[i], level[i]);
    if (causes[i] === 0 || count[i] === 0) continue;

    // One failure at each age trades the unit's density for its spacing. Its cause's share of that density stays.
    if (time[i] !== previous && time[i] > 0) {
      if (causes[i] === allCauses) into.count[into.length - 1]--;
      else into.add(time[i], allCauses, -1, level[i]);
      into.add(time[i], allCauses, 1, level[i], previous || 0);
    }
    lastFailures[level[i]] = time[i];
  }

  lastFailures.forEach((age, at) => {
    if (age > 0) into.add(age, 0, 1, at);
  });
  return into;
}
