// Edits in localStorage. `docs/cells.md` describes the format.

import { config } from "../resources/config";
import type { CellConfig } from "../worker/protocol";
import { python } from "./config";

const VERSION = 1;
const KEY = `livedeck:${config.id}:edits`;

interface Edit {
  page: string;
  slide: string;
  position: number;
  /** The source as the deck had it when the edit was made. */
  original: string;
  text: string;
}

/** The cell's edit; or, if its source has changed since, the edit to offer. */
export function savedEdit(cell: CellConfig): { text?: string; outdated?: string } {
  const mine = (read() ?? []).filter((edit) => ownerOf(edit) === cell);
  return {
    text: mine.findLast((edit) => edit.original === cell.source)?.text,
    outdated: mine.findLast((edit) => edit.original !== cell.source)?.text,
  };
}

/** Returns whether it will be there after a reload. Saving the original source removes the edit. */
export function saveEdit(cell: CellConfig, text: string): boolean {
  const { slide, position, source: original } = cell;
  return update((edits) => [
    ...edits.filter((edit) => edit.original !== original || ownerOf(edit) !== cell),
    ...(text === original ? [] : [{ page: location.pathname, slide, position, original, text }]),
  ]);
}

export function dropOutdatedEdit(cell: CellConfig, text: string): void {
  const isIt = (edit: Edit) => edit.text === text && edit.original !== cell.source;
  update((edits) => edits.filter((edit) => !isIt(edit) || ownerOf(edit) !== cell));
}

/** The cell that has the most in common with the one that was edited, wherever it has moved. */
function ownerOf(edit: Edit): CellConfig | undefined {
  const lines = new Set(edit.original.split("\n").filter((line) => line.trim()));
  let [owner, best]: [CellConfig | undefined, number] = [undefined, 0.5];
  for (const cell of python.cells) {
    if (cell.mode === "setup") continue;
    const shared = [...new Set(cell.source.split("\n"))].filter((line) => lines.has(line)).length;
    const inPlace = cell.slide === edit.slide && cell.position === edit.position;
    const likeness = cell.source === edit.original ? 4 : shared / Math.max(1, lines.size);
    const score = likeness + (inPlace ? (edit.slide ? 1 : 0.5) : 0);
    if (score > best || (score === best && !owner)) [owner, best] = [cell, score];
  }
  return owner;
}

/** A deck whose title changes gets another id; the edits of its cells follow it. */
export function reclaimEdits(): void {
  const isOurs = (edit: Edit) =>
    edit.page === location.pathname && python.cells.some((cell) => cell.source === edit.original);
  if (!read()) return;
  for (const key of Object.keys(localStorage)) {
    if (key === KEY || !/^livedeck:.*:edits$/.test(key)) continue;
    const ours = read(key)?.filter(isOurs) ?? [];
    if (ours.length && update((edits) => [...ours, ...edits])) {
      update((edits) => edits.filter((edit) => !isOurs(edit)), key);
    }
  }
}

/** Null where storage is unavailable, or holds a later format that must not be overwritten. */
function read(key = KEY): Edit[] | null {
  let text: string | null;
  try {
    text = localStorage.getItem(key);
  } catch {
    return null;
  }
  try {
    const stored = JSON.parse(text ?? "");
    return stored.version > VERSION ? null : stored.edits.filter(isEdit);
  } catch {
    return [];
  }
}

function isEdit(edit: Partial<Edit> | null): boolean {
  return typeof edit?.original === "string" && typeof edit.text === "string";
}

function update(change: (edits: Edit[]) => Edit[], key = KEY): boolean {
  const before = read(key);
  if (!before) return false;
  const edits = change(before);
  try {
    if (edits.length) localStorage.setItem(key, JSON.stringify({ version: VERSION, edits }));
    else localStorage.removeItem(key);
    return true;
  } catch {
    return false;
  }
}
