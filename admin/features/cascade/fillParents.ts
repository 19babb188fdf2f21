import type { Entry } from '../../../core/api';
import type { Scalar } from '../../../core/model/conditions';
import type { FormContext } from '../../form/FormContext';
import type { Relation } from '../../form/FormRelations';
import { onlyItem } from '../../lib/cascadeRules';
import { fillsParent } from './decisions';
import type { Questions } from './Questions';
import { refsOf } from './requests';

/**
 * Asks what the newly picked entries belong to, in one request for each picker, and fills in each
 * empty parent for which that is exactly one entry or value. `onWrite` is told each filled relation's
 * key.
 */
export function fillParents(
  formContext: FormContext,
  server: Questions,
  picked: Relation[],
  loading: boolean,
  onWrite: (key: string) => void,
) {
  const { relations } = server;
  const writeParents = (now: FormContext, child: Relation, ancestors: (Entry | Scalar)[][]) => {
    for (const [index, parent] of child.picker.parents.entries()) {
      const value = onlyItem(ancestors[index]);
      if (value === undefined || !fillsParent(child, index, loading)) continue;
      const relation = relations.parentOf(child, parent);
      if (relation) {
        onWrite(relation.key);
        relations.write(now, relation, [value as Entry]);
      } else relations.writeValue(now, child, parent, value);
    }
  };

  const due = picked.filter((child) =>
    child.parents.some((_, index) => fillsParent(child, index, loading)),
  );
  for (const picker of new Set(due.map((child) => child.picker))) {
    const children = due.filter((child) => child.picker === picker);
    const refs = [...new Set(children.flatMap((child) => refsOf(child).slice(0, 1)))];
    server.ask(formContext, 'ancestors', { picker: picker.key, refs }, ({ ancestors }, now) => {
      for (const child of children) {
        const [ref = ''] = refsOf(child);
        const current = relations.get(child.key);
        if (relations.ready && current?.entries[0]?.ref === ref)
          writeParents(now, current, ancestors[ref] ?? []);
      }
    });
  }
}
