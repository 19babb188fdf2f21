/**
 * Text that could not be read as a number stays in the form as the field's value, so that it moves
 * with its component item and outlives its input. An invisible mark at its end keeps Strapi's form
 * and server from making a number of it.
 */
const MARK = '\u2060';

export const asUnread = (text: string) => text + MARK;

/** Gives what was typed, if the value is such text. */
export const unreadText = (value: unknown) =>
  typeof value === 'string' && value.endsWith(MARK) ? value.slice(0, -1) : undefined;
