import { adminApi, useField } from '@strapi/strapi/admin';
import { useEffect, useId, useLayoutEffect, useRef, useSyncExternalStore } from 'react';
import { useTheme } from 'styled-components';
import type { Data } from '../../../core/model/conditions';
import { valueAt } from '../../../core/model/fields';
import type { StockRowsProps } from '../Extensions';
import { asChanges, changesIn, readLinks, refOf } from './relations';
import { LOAD_MORE_BUTTON, lockedRowsCss, REMOVE_BUTTON } from './stockFieldDom';
import { labelKeyOf, type SwapContent } from './swapProps';
import { type StoreAction, storeChanges, storeListeners, strapiStore } from './watchStore';

interface Props extends StockRowsProps {
  content: SwapContent;
  name: string;
  whole: HTMLElement;
}

/** An entry of the cache in which Strapi keeps what it has loaded. */
interface CachedQuery {
  endpointName?: string;
  status: string;
  startedTimeStamp: number;
  originalArgs?: { model?: string; id?: string; targetField?: string };
  data?: { results?: Data[] };
}

/** Finds the rows that Strapi loaded last for a field. Those of other locales may be cached too. */
function cachedRows({ content: { model, field }, holderId }: Props) {
  const queries = valueAt(strapiStore.current?.getState(), [adminApi.reducerPath, 'queries']);
  const [latest] = Object.values((queries ?? {}) as Record<string, CachedQuery>)
    .filter(
      ({ endpointName, originalArgs: args }) =>
        endpointName === 'getRelations' &&
        args?.model === model.uid &&
        args.targetField === field.name &&
        args.id === holderId,
    )
    .sort((a, b) => b.startedTimeStamp - a.startedTimeStamp);
  return latest;
}

/** Strapi names a row by one of its keys, so the plugin's label is written to that key in the cache. */
function useLabels(props: Props) {
  const { saved, content, onLoaded } = props;
  const query = useSyncExternalStore(storeChanges.subscribe, () => cachedRows(props));
  useLayoutEffect(() => {
    const key = labelKeyOf(content);
    const labels = new Map<unknown, string>(saved.map(({ id, label }) => [id, label]));
    const isStale = (row: Data) => labels.has(row.id) && row[key] !== labels.get(row.id);
    if (!query?.data?.results?.some(isStale)) return;
    const relabel = (data: CachedQuery['data']) => {
      for (const row of data?.results?.filter(isStale) ?? []) row[key] = labels.get(row.id);
    };
    // The type of Strapi's API does not have the endpoints that its plugins add.
    const patch = adminApi.util.updateQueryData(
      'getRelations' as never,
      query.originalArgs as never,
      relabel as never,
    );
    strapiStore.current?.dispatch(patch as never);
  }, [query, saved, content]);

  const loadedAt = query?.status === 'fulfilled' ? query.startedTimeStamp : undefined;
  useEffect(() => {
    if (loadedAt) onLoaded(query?.data?.results?.map(({ id }) => Number(id)) ?? []);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- each response is reported once
  }, [loadedAt]);
}

function useChangedTargets({ content: { field }, onTargetChanged }: Props) {
  useEffect(() => {
    const listener = ({ type, meta }: StoreAction) => {
      const { model, documentId } = meta?.arg?.originalArgs ?? {};
      if (type?.endsWith('/executeMutation/fulfilled') && model === field.target && documentId)
        onTargetChanged(documentId);
    };
    storeListeners.add(listener);
    return () => void storeListeners.delete(listener);
  });
}

/**
 * Completes two changes that Strapi leaves half done. Its Remove only takes a link out of `connect`,
 * so a saved link that was moved comes back. And a clone gets only the links in `connect`, as soon
 * as the relation has any change.
 */
function useCompletedChanges({ name, whole, saved, cloning }: Props) {
  const { value, onChange } = useField<unknown>(name);
  const previous = useRef(value);
  const removing = useRef(false);
  useEffect(() => {
    const onClick = ({ target }: Event) =>
      (removing.current = Boolean((target as Element).closest(`${REMOVE_BUTTON} > button`)));
    whole.addEventListener('click', onClick, true);
    return () => whole.removeEventListener('click', onClick, true);
  }, [whole]);

  useLayoutEffect(() => {
    const before = previous.current;
    if (before === value) return;
    const { connect, disconnect } = changesIn(value);
    const connected = new Set(connect.map(refOf));
    const dropped = changesIn(before).connect.find((each) => !connected.has(refOf(each)));
    const removed = removing.current && dropped ? refOf(dropped) : undefined;
    [previous.current, removing.current] = [value, false];
    const links = removed
      ? readLinks(before, saved).filter(({ ref }) => ref !== removed)
      : readLinks(value, saved);
    const losesLinks =
      cloning && connect.length + disconnect.length > 0 && links.length > connect.length;
    if (removed || losesLinks) onChange(name, asChanges(value, links, saved, cloning));
  });
}

/** Strapi offers to load more also when the plugin has removed every link that it could load. */
function useLoadMore({ whole, isEmpty }: Props) {
  useLayoutEffect(() => {
    const button = isEmpty ? whole.querySelector<HTMLElement>(LOAD_MORE_BUTTON) : null;
    button?.style.setProperty('display', 'none');
    return () => void button?.style.removeProperty('display');
  });
}

function Lock({ whole }: Props) {
  const id = useId();
  const { colors } = useTheme();
  useLayoutEffect(() => {
    const stop = (event: Event) => {
      event.preventDefault();
      event.stopPropagation();
    };
    whole.setAttribute('data-annotations-locked', id);
    whole.addEventListener('dragstart', stop, true);
    return () => {
      whole.removeAttribute('data-annotations-locked');
      whole.removeEventListener('dragstart', stop, true);
    };
  }, [whole, id]);
  return <style>{lockedRowsCss(`[data-annotations-locked="${id}"]`, colors.neutral150)}</style>;
}

/** Keeps the rows of Strapi's own relation field in step with the plugin. */
export function StockRows(props: Props) {
  useLabels(props);
  useChangedTargets(props);
  useCompletedChanges(props);
  useLoadMore(props);
  return props.locked ? <Lock {...props} /> : null;
}
