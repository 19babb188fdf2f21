import type { ComponentType } from 'react';
import type { TypeInfo } from '../../core/api';
import type { Field } from '../../core/model/models';
import type { FormListener } from '../form/FormSession';
import type {
  Column,
  EditLayoutPlan,
  Extensions,
  FieldCellProps,
  FiltersMenu,
} from '../host/Extensions';
import type { TableState } from '../host/listDom';
import type { List } from '../list/List';

/**
 * What a feature adds to the admin. Every slot is optional. `admin/app/features.ts` lists the
 * features, and the rest of `admin/app` puts their slots together in the order of that list.
 *
 * Whatever a feature's `index` imports statically is part of the admin's first load.
 */
export interface Feature {
  /** Starts to fetch the code that these types will need, while the Content Manager opens. */
  preload?(types: TypeInfo[]): void;

  /** Plans the rows of a form. The first feature that gives a plan wins. */
  planEditLayout?: Extensions['planEditLayout'];
  /** Is drawn in the invisible first row of each planned form and component item. */
  FormAnchor?: ComponentType<{ plan: EditLayoutPlan; name: string }>;
  /**
   * Gives the input for a field that the plan marks with `ownInput`. The first feature that gives
   * one wins.
   */
  inputFor?(field: Field): ComponentType<FieldCellProps> | undefined;
  /** Is drawn into Strapi 5's own relation field. Only one feature may have this slot. */
  StockPicker?: Extensions['StockPicker'];
  /** Gives the values with which a new entry starts. Only one feature may have this slot. */
  startValues?: Extensions['startValues'];
  /** Reacts to a change in the form, also to one in a field that is not mounted. */
  onFormChange?: FormListener;
  /** Is drawn in the panel beside the form. */
  FormPanel?: ComponentType;

  /** Changes, adds or removes columns of the list. It gets what the features before it returned. */
  changeColumns?(columns: Column[], info: TypeInfo, language: string): Column[];
  /** Loads what the feature draws around the list's table. */
  loadListParts?(): Promise<ListPart[]>;
  /** Is drawn among the actions of a list that has no annotations. */
  PlainListExtras?: ComponentType<{ uid: string }>;
  /** Changes Strapi's own Filters menu. Only one feature may have this slot. */
  filtersMenu?: FiltersMenu;

  /** Loads the plugin's page in Strapi's Settings. Only one feature may have this slot. */
  loadSettingsPage?: Extensions['loadSettingsPage'];
}

export interface ListPartProps {
  list: List;
  table: TableState;
}

export interface ListPart {
  /**
   * The bar above the table has one line with `start`, `middle` and `end`, and then `bottom`. An
   * `action` is a button beside Strapi's own. A `footer` is drawn inside the table while that has
   * rows. An `invisible` part draws nothing in a place of its own.
   */
  place: 'start' | 'middle' | 'end' | 'bottom' | 'action' | 'footer' | 'invisible';
  appliesTo(list: List): boolean;
  Component: ComponentType<ListPartProps>;
}
