// A first study for a data file, or why there can be none.

export type Drafted = { text: string } | { refusal: string };
