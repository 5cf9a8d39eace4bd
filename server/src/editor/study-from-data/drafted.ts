// A first study for a data file, or why there can be none.

/** What the file does not say. The draft runs without the answers. */
export interface Questions {
  /** The stresses that have no level in use. */
  asksUseOf?: string[];
  /** A stress whose header does not settle its relation to life. */
  asksRelationOf?: { stress: string; choices: { id: string; words: string }[] };
}

export interface Answers {
  /** The id of a choice. */
  relation?: string;
  /** An only stress need not be named. */
  use?: { stress?: string; level: number }[];
}

export type Drafted = ({ text: string } & Questions) | { refusal: string };
