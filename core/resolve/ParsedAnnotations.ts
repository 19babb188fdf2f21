import { isData, getOwn } from '../model/fields';
import type { AnnotationKey } from '../schema/keys';
import { COMMENT, longForm } from '../schema/shortForms';
import type { Level } from './levels';
import { AnnotationError, type Place } from './problems';
import { misspelt, unknownAnnotation } from './unknownKeys';
import { zodErrors } from './zodErrors';

const LIMITS = { depth: 24, nodes: 20_000 };

/** Looks at no more of the value than the limits allow, so that a huge one is refused quickly. */
export function pastLimits(value: unknown, limits = LIMITS): string | undefined {
  const pending: [unknown, number][] = [[value, 0]];
  let nodes = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, depth] = next;
    if (depth > limits.depth) return `nested more than ${limits.depth} levels deep`;
    if (typeof node !== 'object' || node === null) continue;
    const children = Array.isArray(node) ? node : Object.values(node);
    nodes += children.length;
    if (nodes > limits.nodes) return `larger than ${limits.nodes} values`;
    for (const child of children) pending.push([child, depth + 1]);
  }
  return undefined;
}

type ItemOf<T> = T extends readonly (infer Item)[] ? Item : T;

interface Entry {
  value: unknown;
  place: Place;
}

/** The well-formed annotations of one model or field, each with the place that it came from. */
export class ParsedAnnotations<T extends object> {
  private readonly entries = new Map<string, Entry>();
  private readonly attempts = new Map<string, Entry>();

  constructor(private readonly level: Level) {}

  get isEmpty() {
    return this.entries.size === 0;
  }

  /** Takes in an `annotations` object; its keys override those that are already here. */
  add(raw: unknown, place: Place) {
    if (raw === undefined) return;
    if (!isData(raw))
      return place.report(
        new AnnotationError(
          'Expected an object with a key for each annotation, as in { "hidden": true }.',
        ),
      );
    for (const [key, value] of Object.entries(raw)) {
      if (key === COMMENT) continue;
      const known = getOwn(this.level.keys, key);
      // A misspelt guard is a guard that would be skipped, too.
      const meant = known ? key : misspelt(key, this.level);
      const kind = getOwn(this.level.keys, meant ?? '')?.kind;
      const here = place.at(key).as(kind === 'guard' || kind === 'roles' ? 'guard' : 'error');
      const excess = pastLimits(value);
      this.entries.delete(key);
      if (!known) {
        const error = unknownAnnotation(key, excess ? undefined : value, this.level);
        here.report(error);
        if (error.nearest && !this.attempts.has(error.nearest))
          this.attempts.set(error.nearest, { value, place: here });
        continue;
      }
      this.attempts.set(key, { value, place: here });
      if (excess) here.report(new AnnotationError(`The annotation is ${excess}. Simplify it.`));
      else this.keep(key, known, longForm(key, value), here.holding(value));
    }
  }

  /** What was written for a key, even if it is broken or misspelt. */
  written(key: keyof T & string): Entry | undefined {
    return this.attempts.get(key)?.value === undefined ? undefined : this.attempts.get(key);
  }

  /** Reports an annotation that is not allowed here, if it is there, and drops it. */
  refuse(key: keyof T & string, cause: string) {
    const entry = this.entries.get(key);
    if (entry?.value !== undefined) entry.place.report(new AnnotationError(cause));
    this.entries.delete(key);
  }

  private keep(key: string, { schema, itemwise }: AnnotationKey, value: unknown, place: Place) {
    const result = schema.safeParse(value, { reportInput: true });
    const errors = result.success ? [] : zodErrors(result.error.issues, { level: this.level, key });
    for (const error of errors) place.report(error);
    const broken = new Set(errors.map(({ path }) => path[0]));
    if (!broken.size) return void this.entries.set(key, { value, place });
    if (!itemwise || broken.has(undefined)) return;
    // A skipped item leaves a hole, so that the others are still reported under their own index.
    if (Array.isArray(value)) {
      this.entries.set(key, {
        value: value.map((item, index) => (broken.has(index) ? undefined : item)),
        place,
      });
    } else if (key === 'computed' && isData(value)) {
      const sound = Object.entries(value).filter(([name]) => !broken.has(name));
      this.entries.set(key, { value: Object.fromEntries(sound), place });
    }
  }

  get<K extends keyof T & string>(key: K): T[K] | undefined {
    return this.entries.get(key)?.value as T[K] | undefined;
  }

  /** Resolves one annotation. If it has an error, that is reported and there is no result. */
  resolve<K extends keyof T & string, R>(
    key: K,
    work: (value: NonNullable<T[K]>, place: Place) => R,
  ): R | undefined {
    const entry = this.entries.get(key);
    if (entry?.value === undefined) return undefined;
    return entry.place.attempt(() => work(entry.value as NonNullable<T[K]>, entry.place));
  }

  /** Resolves an annotation that is one item or a list, leaving out the items that have a mistake. */
  each<K extends keyof T & string, R>(
    key: K,
    work: (item: ItemOf<NonNullable<T[K]>>, place: Place) => R,
  ): R[] {
    const results = this.resolve(key, (value, place) =>
      (Array.isArray(value) ? value : [value]).map((item, index) => {
        const here = Array.isArray(value) ? place.at(index) : place;
        return item === undefined ? undefined : here.attempt(() => work(item, here));
      }),
    );
    return (results ?? []).filter((result) => result !== undefined);
  }
}
