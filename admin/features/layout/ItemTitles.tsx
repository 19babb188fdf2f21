import { useLayoutEffect, useMemo, useRef } from 'react';
import { useIntl } from 'react-intl';
import { titleWriter } from '../../../core/layout/itemTitle';
import { entriesOf, fieldOf, getOwn } from '../../../core/model/fields';
import { dataAt } from '../../form/fieldState';
import type { FormSession } from '../../form/FormSession';
import { useSessionSelector } from '../../form/useSession';
import { watchItemTitles } from '../../host/itemTitles';
import { TIME_ZONE } from '../../lib/evalContext';
import type { InCellProps } from './LayoutProps';

/** Keeps the titles of the items in a repeatable component or a dynamic zone up to date. */
export function ItemTitles({ plan: { info, model }, itemPath, name, cell }: InCellProps) {
  const intl = useIntl();
  const { target, components } = fieldOf(model, name);
  const select = useMemo(() => {
    const writers = new Map(
      (components ?? [target ?? '']).flatMap((uid) => {
        const component = getOwn(info.models, uid);
        if (!component?.title) return [];
        const typeName = String(intl.messages[uid] ?? component.name);
        return [
          [uid, { typeName, write: titleWriter(component, intl.locale, TIME_ZONE) }] as const,
        ];
      }),
    );
    return (session: FormSession) => {
      const evalContext = session.formContext?.viewContext.evalContext;
      return entriesOf(dataAt(session, itemPath)[name]).map((item) => {
        const writer = writers.get(target ?? String(item.__component));
        if (!writer || !evalContext) return null;
        const title = writer.write(item, evalContext);
        // As in Strapi, an item of a zone says which component it is.
        return components && title ? `${writer.typeName} - ${title}` : title || writer.typeName;
      });
    };
  }, [info, intl, itemPath, name, target, components]);
  const titles = useSessionSelector(select);
  const list = useRef<ReturnType<typeof watchItemTitles>>();
  useLayoutEffect(() => {
    list.current = watchItemTitles(cell, Boolean(components));
    return list.current.stop;
  }, [cell, components]);
  useLayoutEffect(() => list.current?.show(titles), [cell, components, titles]);
  return null;
}
