// Makes elements. Strings only ever become text nodes and attribute values, and never markup.
type Attributes = Record<string, string | number>;
type Child = Node | string | false | undefined;

function filled<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, String(value));
  }
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes,
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}

/** Lets a picture shrink to fit its pane while it stays legible. Beyond that it scrolls. */
export function letShrink({ style }: ElementCSSInlineStyle, width: number, height: number): void {
  const leastScale = 0.7;
  const pixels = (length: number) => `${String(length)}px`;
  style.width = pixels(width);
  style.height = pixels(height);
  style.minWidth = pixels(width * leastScale);
  style.minHeight = pixels(height * leastScale);
}
