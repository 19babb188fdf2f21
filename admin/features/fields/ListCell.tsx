import type { Data } from '../../../core/model/conditions';
import type { Field } from '../../../core/model/models';
import { ValueCell } from '../../inputs/widgets/ValueCell';
import { RelationCell } from './RelationCell';

export const ListCell = ({ uid, field, row }: { uid: string; field: Field; row: Data }) =>
  field.type === 'relation' ? (
    <RelationCell {...{ uid, field, row }} />
  ) : (
    <ValueCell {...{ uid, field }} name={field.name} value={row[field.name]} />
  );
