// The Earley sets around the cursor, one column each.
import type { Chart, EarleySet, Item } from "../src/protocol";
import { counted } from "../src/wording";
import { classes, html } from "./dom";
import { makeRevealing, wish } from "./host";
import type { View } from "./view";

function viewItem({ text, origin, step }: Item): HTMLElement {
  const [, before = text, dot, after] = /^(.*? )(•)( .*|)$/s.exec(text) ?? [];
  return html(
    "li",
    { class: `item ${step}`, title: `From set ${String(origin)}. Click to see its span and rule.` },
    html("span", { class: "step" }, step),
    html("code", {}, before, dot && html("b", {}, dot), after),
    html("span", { class: "origin" }, String(origin)),
  );
}

function viewSet(set: EarleySet, isCurrent: boolean): HTMLElement {
  const rows: HTMLElement[] = set.items.map((item) => {
    const row = viewItem(item);
    makeRevealing(row, item, () => rows[item.cause ?? -1]);
    return row;
  });
  const title = html(
    "h3",
    {},
    html("b", {}, `Set ${set.index.toLocaleString("en")}`),
    ...(set.index === 0 ? [" at the start"] : [" after ", html("code", {}, set.text)]),
  );
  makeRevealing(title, set);
  const next = set.next.map((terminal) => html("code", {}, terminal));
  return html(
    "article",
    { class: classes("set", isCurrent && "current") },
    title,
    html("ol", {}, ...rows),
    set.omitted > 0 && html("p", {}, `and ${counted(set.omitted, "more item")}`),
    html(
      "p",
      { class: "next" },
      "Next:",
      ...next,
      set.mayEnd && html("i", {}, next.length > 0 ? "or the end" : "the end"),
    ),
  );
}

function pageTurner(label: string, title: string, set: number): HTMLElement {
  const button = html("button", { class: "turn", title, "aria-label": title }, label);
  button.onclick = () => {
    wish({ kind: "turn", set });
  };
  return button;
}

export function viewChart({ sets, current, setCount }: Chart): View {
  const [first, last] = [sets[0]?.index ?? 0, sets.at(-1)?.index ?? 0];
  const columns = sets.map((set) => viewSet(set, set.index === current));
  return {
    summary: [counted(setCount, "set")],
    body: html(
      "div",
      { class: "scroller sets" },
      first > 0 && pageTurner("‹", "Earlier sets", first - 1),
      ...columns,
      last + 1 < setCount && pageTurner("›", "Later sets", last + 1),
    ),
  };
}
