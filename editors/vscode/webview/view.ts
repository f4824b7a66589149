// What a part of the page is drawn as.

export interface View {
  /** Stands beside the part's title. */
  summary: (Node | string)[];
  body: Element;
}
