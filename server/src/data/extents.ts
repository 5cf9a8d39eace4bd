// The span of ages, and the units, under each label or at each level.

export interface ClassedAges {
  /** Each row's class. */
  indices: Int32Array;
  /** Each takes an index of `indices`. A row whose age is NaN is passed over. */
  ageAt(i: number): number;
  unitsAt(i: number): number;
}

export interface Extent {
  least: number;
  most: number;
  units: number;
}

export function extentsOf({ indices, ageAt, unitsAt }: ClassedAges, classes: number): Extent[] {
  const extents = Array.from({ length: classes }, () => ({ least: Infinity, most: -Infinity, units: 0 }));
  for (let i = 0; i < indices.length; i++) {
    const age = ageAt(i);
    if (Number.isNaN(age)) continue;

    const extent = extents[indices[i]];
    extent.least = Math.min(extent.least, age);
    extent.most = Math.max(extent.most, age);
    extent.units += unitsAt(i) || 1;
  }
  return extents;
}
