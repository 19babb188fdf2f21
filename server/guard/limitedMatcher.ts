import { type Context, createContext, Script } from 'node:vm';

/** The milliseconds that the patterns of one write may take together. */
const BUDGET = 250;
/** A test that is this quick is not charged, so that a write with many items is not refused for its size. */
const FREE = 2;

const script = new Script('new RegExp(pattern, "u").test(text)');
let sandbox: Context | undefined;

/** Tests patterns for one write. A script's time limit is the one way to stop a regular expression that backtracks. */
export function limitedMatcher(warn: (message: string) => void) {
  let left = BUDGET;
  return (pattern: string, text: string): boolean => {
    if (left < 1) return false;
    sandbox = Object.assign(sandbox ?? createContext(), { pattern, text });
    const began = performance.now();
    try {
      return script.runInContext(sandbox, { timeout: Math.ceil(left) }) === true;
    } catch {
      warn(
        `The pattern /${pattern}/ took too long on a text of ${text.length} characters, so the text was refused.`,
      );
      return false;
    } finally {
      left -= Math.max(0, performance.now() - began - FREE);
      sandbox.text = '';
    }
  };
}
