import type { Scalar } from '../model/conditions';
import type { Models } from '../model/models';
import type { Problem } from '../resolve/problems';
import type { Entry } from './Entry';
import type { LinkRoutes } from './links';
import type { OptionRoutes } from './options';

export type * from './Entry';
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

export interface Routes extends OptionRoutes, LinkRoutes {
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
          /** By field, the linked entry of each picker with `inCell`. An empty relation is left out. */
          links: Record<string, Entry>;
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
    request: { by: string; total?: number };
    response: { groups: GroupFigure[]; other?: Pick<GroupFigure, 'rows' | 'value'> };
  };
}

export interface Overview {
  models: Models;
  problems: (Problem & { at: string })[];
}

/** The list's query parameter that keeps only the rows with a highlight label. */
export const HIGHLIGHT_PARAM = 'highlight';
export const SETTINGS_ACTION = 'plugin::annotations.read';
