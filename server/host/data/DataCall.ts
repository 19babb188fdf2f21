import type { Data } from '../../../core/model/conditions';

export type DataAction =
  'read' | 'create' | 'update' | 'clone' | 'delete' | 'publish' | 'unpublish' | 'discardDraft';

/** One call to the Document Service, the Entity Service or the Query Engine. */
export interface DataCall {
  uid: string;
  action: DataAction;
  /** Its options, such as `data`, `filters` and `_q`. */
  params: Data;
  /** Whether a create or an update also publishes or unpublishes. */
  publishes?: boolean;
  /** Gives a filter for the stored rows that it changes. */
  rows?(): Promise<object>;
  /** A filter for the entry's other locales, in case the call adds one. */
  otherLocales?: object;
}

/** Stands between the code of a route and the data, for one user. */
export interface DataFilter {
  /** Gives the options with which a call may go on, or throws. */
  params(call: DataCall): Promise<Data>;
  /** Gives a query that the user wrote, without what they may not filter or sort by. */
  query(uid: string, query: Data): Data;
  /** Gives each entry as the user may see it. An entry that loses something is copied, not changed. */
  entries(uid: string, entries: Data[]): Promise<Data[]>;
  /** Takes out of a call's error what the user may not see. */
  error(uid: string, error: unknown): void;
}

/** How to read the arguments of one of Strapi's methods. */
export interface DataMethod {
  action: DataAction;
  /** The position of its options among the arguments that follow the type's uid. */
  paramsAt?: number;
  /** Set if it loads one field of an entry. The entry and the field's name come first. */
  loadsField?: true;
  /** Set if it is given entries that the route has loaded, and needs them whole. */
  judgesEntries?: true;
  /** Where its result holds entries, if it is not an entry or a list of them. */
  entriesIn?: 'results' | 'entries' | 'nowhere';
  describe?(params: Data, args: unknown[], uid: string): Partial<DataCall>;
}

export type DataMethods = Record<string, DataMethod>;
