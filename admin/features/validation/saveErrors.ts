import { itemsAt, type ModelUse, pathOf } from '../../../core/model/components';
import type { Data } from '../../../core/model/conditions';
import { valueAt } from '../../../core/model/fields';
import type { Picker } from '../../../core/model/pickers';
import type { Violation } from './violations';

/** This file decides how long the errors of a refused save stay under their fields. */

export interface SaveError {
  message: string;
  /** The fingerprint of the values that were refused. */
  fingerprint: string;
  /**
   * Whether one of the form's own rules failed there too, and so can tell when the value is fixed.
   */
  hasRule: boolean;
}

/** The errors of a save, by path. */
export type SaveErrors = Map<string, SaveError>;

/** What the form holds now. */
export interface CurrentValues {
  pickers: Picker[];
  modelUses?: ModelUse[];
  entry: Data;
  violations: Violation[];
}

/**
 * Gives the value at a path as text. It includes a picker's parents and the other fields of a `unique`
 * rule, because changing those can fix the error too.
 */
function fingerprintAt({ pickers, modelUses = [], entry }: CurrentValues, path: string) {
  const steps = path.split('.');
  const picker = pickers.find(({ componentPath, field }) =>
    itemsAt(entry, componentPath).some((item) => pathOf(item, field) === path),
  );
  const parents = (picker?.parents ?? []).map(({ depth, field }) =>
    valueAt(entry, [...(depth ? steps.slice(0, -1) : []), field]),
  );
  const others = modelUses.flatMap(({ model: { rules } }) =>
    rules.flatMap(({ check, field }) =>
      check.kind === 'unique' && field === steps.at(-1) ? check.with : [],
    ),
  );
  const values = others.map((name) => valueAt(entry, [...steps.slice(0, -1), name]));
  return JSON.stringify([valueAt(entry, steps), parents, values]);
}

const isViolatedAt = ({ violations }: CurrentValues, path: string) =>
  violations.some((violation) => violation.path === path);

export const recordSaveErrors = (
  messages: Record<string, string>,
  current: CurrentValues,
): SaveErrors =>
  new Map(
    Object.entries(messages).map(([path, message]) => [
      path,
      { message, fingerprint: fingerprintAt(current, path), hasRule: isViolatedAt(current, path) },
    ]),
  );

/**
 * Gives the paths whose errors can go. An error with a rule goes when the rule holds, and any other
 * when the value changes.
 */
export const fixedPaths = (saveErrors: SaveErrors, current: CurrentValues) =>
  [...saveErrors]
    .filter(([path, { hasRule, fingerprint }]) =>
      hasRule ? !isViolatedAt(current, path) : fingerprint !== fingerprintAt(current, path),
    )
    .map(([path]) => path);

/**
 * Gives one message for each path. A current violation comes before a save's error, which may be
 * about an older value.
 */
export function messagesToShow(violations: Violation[], saveErrors: SaveErrors) {
  const messages: Record<string, string> = {};
  for (const { path, touched, message } of violations)
    if (touched || saveErrors.has(path)) messages[path] ??= message;
  for (const [path, { message }] of saveErrors) messages[path] ??= message;
  return messages;
}
