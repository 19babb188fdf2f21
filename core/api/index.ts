import type { Scalar } from '../model/conditions';
import type { Models } from '../model/models';
import type { Problem } from '../resolve/problems';
import type { Entry } from './Entry';
import type { ExportRoutes } from './export';
import type { FormRoutes } from './forms';
import type { LinkRoutes } from './links';
import type { OptionRoutes } from './options';

export type * from './Entry';
export type * from './forms';
export type * from './links';
export type * from './options';

/** What the admin and the server send each other. The routes are meant for the admin alone. */

/** A content type's annotations for one user, as the Content Manager's own start-up request carries them. */
export interface TypeInfo {
  uid: string;
  /** The type and its components. */
  models: Models;
  /** The field paths that the user may see in a saved and in a new entry. */
  rights: { read: string[]; create: string[] };
  /** The pickers' targets of which the user may create an entry. */
  creatable: string[];
  user: { id: number; email: string };
}

/** Sent with every request. */
export interface RequestParams {
  timeZone: string;
  /** The admin's language, in which labels are written and ordered. By default, the one in the user's profile. */
  language?: string;
  locale?: string;
  status?: 'draft' | 'published';
}

export interface GroupFigure {
  /** A ref, a value, or a period such as "2030-01"; null for the rows with none. */
  key: Scalar | null;
  label?: string;
  /** Where a period starts, and where the next one does. */
  from?: string;
  until?: string;
  rows: number;
  value: string | null;
}

export interface Routes extends OptionRoutes, LinkRoutes, FormRoutes, ExportRoutes {
  values: {
    request: { source: string; language: string };
    response: { items: { value: Scalar; label: string }[] };
  };
  rows: {
    request: { ids: number[] };
    response: {
      rows: Record<
        string,
        {
          highlights: number[];
          computed: Record<string, string | null>;
          /** The linked entry of each picker with `inCell` and of each path column, unless it is empty. */
          links: Record<string, Entry>;
          /** The value of each other path column. */
          values?: Record<string, unknown>;
        }
      >;
    };
  };
  /** With `ids`, over those rows; otherwise over all that the list's query string matches. */
  totals: {
    request: { ids?: number[] };
    response: {
      rows: number;
      totals: Record<number, string | null>;
      legend: Record<string, number>;
    };
  };
  breakdown: {
    request: { by: string; total?: number; limit?: number };
    response: {
      groups: GroupFigure[];
      other?: Pick<GroupFigure, 'rows' | 'value'>;
      /** Set if a greater `limit` would take more groups out of `other`. */
      hasMore?: true;
    };
  };
  /** Names entries of the type at the end of a path, or without a path of the type itself. */
  names: { request: { path?: string; refs: string[] }; response: { entries: Entry[] } };
}

export interface Overview {
  models: Models;
  problems: (Problem & { at: string })[];
}

/** The most groups that a breakdown shows. */
export const MAX_GROUPS = 1000;
export const SETTINGS_ACTION = 'plugin::annotations.read';
