import type { ElementType, Key, ReactNode } from 'react';
import * as runtime from 'react/jsx-runtime';

/**
 * The build compiles all of the plugin's JSX to these functions. A browser that translates a page
 * replaces its text nodes. React keeps hold of each text node that has siblings, and would then
 * update one that is no longer shown, or throw as it removes one. An element's only text is safe, so
 * every other text gets an element of its own, which takes no part in the layout.
 */

export const { Fragment } = runtime;

const NO_BOX = { display: 'contents' };
const TEXT_ONLY: unknown[] = ['style', 'option', 'textarea'];

function wrapped(child: ReactNode, index = 0): ReactNode {
  if (Array.isArray(child)) return child.map(wrapped);
  const isText = typeof child === 'number' || (typeof child === 'string' && child !== '');
  return isText ? runtime.jsx('span', { style: NO_BOX, children: child }, `text-${index}`) : child;
}

const wrappingText =
  (create: typeof runtime.jsx) =>
  (type: ElementType, props: { children?: ReactNode }, key?: Key) => {
    const mayHaveSiblings = Array.isArray(props.children) || type === Fragment;
    const wraps = mayHaveSiblings && !TEXT_ONLY.includes(type);
    return create(type, wraps ? { ...props, children: wrapped(props.children) } : props, key);
  };

export const jsx = wrappingText(runtime.jsx);
export const jsxs = wrappingText(runtime.jsxs);
