// What the extension and the explorer's page tell each other.
import type { Chart, Diagram, Match, Readings, Sample, Tree } from "../protocol";

export interface Heading {
  /** The name of the grammar's file. */
  grammar: string;
  sample?: Sample | undefined;
}

/** What each part of the page shows. */
export interface Contents {
  heading: Heading;
  readings: Readings;
  tree: Tree;
  chart: Chart;
  diagram: Diagram;
}

export type Part = keyof Contents;

/** A part without content is hidden, unless there is a note to show in its place. */
export interface Update<Name extends Part = Part> {
  part: Name;
  content: Contents[Name] | null;
  note?: string | undefined;
}

export type Wish =
  /** The page has loaded, or a part has been folded or unfolded. Folded parts are not asked for. */
  | { kind: "layout"; folded: Part[] }
  | { kind: "reveal"; match: Match }
  | { kind: "turn"; set: number };
