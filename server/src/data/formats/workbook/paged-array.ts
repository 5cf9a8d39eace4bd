// A list of numbers whose length is not known beforehand. It grows by pages, so nothing is ever copied.

type Page = Uint8Array | Int32Array | Float64Array;

const PAGE_BITS = 14;
const PAGE_LENGTH = 2 ** PAGE_BITS;

export class PagedArray {
  private readonly pages: (Page | undefined)[] = [];

  constructor(private readonly PageType: new (length: number) => Page) {}

  /** 0 where nothing was set. */
  at(index: number): number {
    return this.pages[index >>> PAGE_BITS]?.[index % PAGE_LENGTH] ?? 0;
  }

  set(index: number, value: number): void {
    const number = index >>> PAGE_BITS;
    const page = this.pages[number] ?? new this.PageType(PAGE_LENGTH);
    this.pages[number] = page;
    page[index % PAGE_LENGTH] = value;
  }
}
