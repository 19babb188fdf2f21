import { itemsAt, type ModelUse, pathOf } from '../../core/model/components';
import type { Data } from '../../core/model/conditions';
import { itemFieldKey } from './paths';

/**
 * The errors of a form. The validation feature decides what they are, and the layout feature shows
 * them.
 */
export interface FormErrors {
  /** Every current message, by path. */
  messages: Record<string, string>;
  /** Counts the saves that ended in errors. */
  failedSaves: number;
  /**
   * The keys of the fields that the editor has been in and left. Only those show a violation before
   * a save.
   */
  touched: Set<string>;
}

/** Gives the keys of the field at a path. It gives none if the field's model has no rules. */
export const fieldKeysAt = (modelUses: ModelUse[], values: Data, path: string) =>
  modelUses
    .filter(({ model }) => model.rules.length > 0)
    .flatMap(({ componentPath, model }) =>
      itemsAt(values, componentPath).flatMap((item) =>
        Object.keys(model.fields)
          .filter((name) => pathOf(item, name) === path)
          .map((name) => itemFieldKey(item, name)),
      ),
    );
