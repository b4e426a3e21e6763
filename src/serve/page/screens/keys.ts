// Lists that the arrow keys walk through.

/** For the `keydown` of a list whose entries have the class `entry`. Only the selected one is a tab stop. */
export function walk(event: KeyboardEvent): void {
  const entries = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(".entry")];
  const at = entries.indexOf(event.target as HTMLElement);
  const next = entries[{ ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: entries.length - 1 }[event.key] ?? -1];
  if (at < 0 || !next) return;
  event.preventDefault();
  next.focus();
  next.click();
}
