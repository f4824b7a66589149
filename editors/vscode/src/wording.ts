// Words for messages, and users' text made safe for the places where VS Code reads markup.

export function counted(count: number | string, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${String(count) === "1" ? "" : "s"}`;
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification makes a link of `[a](command:b)`, and a label makes an icon of `$(name)`. */
export function inert(text: string): string {
  return text.replace(/(?<=[\]$])\(/g, "\u200b(");
}
