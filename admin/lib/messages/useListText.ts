import { LIST_WORDS } from '../../../core/text/listWords';
import { useMessages } from '.';
import { en } from './en';
import { lists } from './lists.en';

const english = { ...en, ...lists, ...LIST_WORDS.en };

/** Like `useTranslation`, with the messages around a list as well. */
export const useListText = () => useMessages(english);

export type ListText = ReturnType<typeof useListText>;
