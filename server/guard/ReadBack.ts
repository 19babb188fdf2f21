import type { Data } from '../../core/model/conditions';
import type { SharedTransaction } from '../host/transactions/SharedTransaction';

/** Reads the rows of a write as they are now. A row is read again only if the transaction has written since. */
export class ReadBack {
  private readonly known = new Map<number, { row: Data; changes: number }>();

  constructor(
    private readonly transaction: SharedTransaction,
    private readonly read: (ids: number[]) => Promise<Data[]>,
  ) {}

  async rows(ids: number[]): Promise<Data[]> {
    const { changes } = this.transaction;
    const kept = ids.flatMap((id) => {
      const known = this.known.get(id);
      return known?.changes === changes ? [known.row] : [];
    });
    const fresh = await this.read(ids.filter((id) => this.known.get(id)?.changes !== changes));
    for (const row of fresh) this.known.set(Number(row.id), { row, changes });
    return [...kept, ...fresh];
  }
}
