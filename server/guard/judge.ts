import type { Data } from '../../core/model/conditions';
import { cascadeFaults } from '../cascade/cascadeFaults';
import { load, narrowed } from '../sql/load';
import type { Scope } from '../sql/Reader';
import { sql, type Sql } from '../sql/Sql';
import { ruleFaults } from '../validation/ruleFaults';
import { valueFaults } from '../values/valueFaults';
import type { Case, Fault, Judging } from './Judging';

export type Selection = (scope: Scope) => Sql[];

/** The selected rows, with all that the judges read. */
export function snapshot({ reader, model, reads }: Judging, select: Selection): Promise<Data[]> {
  const source = reader.open(model);
  const state = {
    ...(model.drafts && { publishedAt: {} }),
    ...(model.localized && { locale: {} }),
  };
  return load(reader, narrowed(source, ...select(source.scope)), { ...reads, ...state });
}

/** Makes other writers of these rows wait, so that each write is judged with the one before it. */
export async function lock({ reader, model }: Judging, select: Selection) {
  if (!reader.dialect.forUpdate.text) return;
  const plain = reader.with({ latest: false });
  const source = plain.open(model);
  const id = plain.column(source.scope, 'id');
  await plain.run(
    plain.select(id, source, select(source.scope), sql` order by ${id}${reader.dialect.forUpdate}`),
  );
}

export async function judge(judging: Judging, subject: Case): Promise<Fault[]> {
  const faults: Fault[] = [];
  for (const find of [cascadeFaults, valueFaults, ruleFaults])
    faults.push(...(await find(judging, subject)));
  return faults;
}
